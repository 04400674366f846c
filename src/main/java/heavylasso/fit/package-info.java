/** From settings and rows to a fitted lasso: the steps around the path. Not public API. */
@NullMarked
package heavylasso.fit;

import org.jspecify.annotations.NullMarked;
