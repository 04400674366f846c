/** Splines as a kind of model. Not public API. */
@NullMarked
package heavylasso.weka.splines;

import org.jspecify.annotations.NullMarked;
