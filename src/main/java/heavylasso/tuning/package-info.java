/**
 * For each learner, one table of the values that were set by trial, with what they were tried on.
 * Not public API.
 */
@NullMarked
package heavylasso.tuning;

import org.jspecify.annotations.NullMarked;
