/**
 * The design matrix: dense and sparse columns, their standardisation, and the passes over them. Not
 * public API.
 */
@NullMarked
package heavylasso.data;

import org.jspecify.annotations.NullMarked;
