/**
 * The lasso learner: from settings and rows to a fitted path, its model and its saved form. Not
 * public API.
 */
@NullMarked
package heavylasso.lasso;

import org.jspecify.annotations.NullMarked;
