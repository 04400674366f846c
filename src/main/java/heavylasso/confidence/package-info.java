/** Debiased estimates of slopes, with their standard errors. Not public API. */
@NullMarked
package heavylasso.confidence;

import org.jspecify.annotations.NullMarked;
