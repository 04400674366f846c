/** Scores for points: criteria, folds, the pivotal lambda and error quantiles. Not public API. */
@NullMarked
package heavylasso.select;

import org.jspecify.annotations.NullMarked;
