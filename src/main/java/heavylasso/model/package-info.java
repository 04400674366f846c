/**
 * Trained models as plain immutable values, and their saved form. It needs no Weka. Not public API.
 */
@NullMarked
package heavylasso.model;

import org.jspecify.annotations.NullMarked;
