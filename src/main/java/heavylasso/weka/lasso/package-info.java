/** The lasso as a kind of model: what its five schemes supply. Not public API. */
@NullMarked
package heavylasso.weka.lasso;

import org.jspecify.annotations.NullMarked;
