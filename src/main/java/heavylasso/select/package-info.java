/** The grid of lambdas, information criteria and cross-validation. Not public API. */
@NullMarked
package heavylasso.select;

import org.jspecify.annotations.NullMarked;
