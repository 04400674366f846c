/**
 * The lasso learner. Not public API.
 *
 * <p>{@link heavylasso.lasso.LassoLearner} encodes the table, and {@code LassoFitter} then runs:
 *
 * <ol>
 *   <li>{@code Guard}: refits until the rows that are set aside are stable.
 *   <li>{@code Formulation}: one standardised problem, with its loss and penalty.
 *   <li>{@code PathPlan}: the grid, the kind of path and the criterion that the settings ask for.
 *   <li>{@code PathFitter}: walks the path of {@code heavylasso.path}, and chooses lambda. Each
 *       point is solved by {@code solver.Em}.
 * </ol>
 *
 * <p>A {@link heavylasso.Selection} gets its formula in {@code path.Criterion}, is mapped to it in
 * {@code PathPlan}, and gets its printed name in {@code Provenance}.
 *
 * <p>{@code TallFitter} does the same by passes over a tall table. The tuned values are in {@link
 * heavylasso.tuning.LassoTuning}.
 */
@NullMarked
package heavylasso.lasso;

import org.jspecify.annotations.NullMarked;
