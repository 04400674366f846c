/** The lasso over hinges and their products, which are made as they are needed. Not public API. */
@NullMarked
package heavylasso.spline;

import org.jspecify.annotations.NullMarked;
