/**
 * Pooled effects: a linear mixed model whose random effects are tables over up to a few columns. A
 * table over a label pools its levels, one over a label and a number gives each label its own
 * curve, and tables over one number at several resolutions add up to a smooth curve with as much
 * detail as the rows support. Not public API.
 *
 * <p>An {@code Axis} places a value among cells, a {@code CellGrid} crosses axes, and a {@code
 * RandomEffect} has a fitted value for each cell. {@code GridSearch} proposes grids, a {@code
 * VarianceComponent} learns how far the cells of one are pooled, and {@code ExceptionalCells} finds
 * the few cells that lie too far out for either.
 *
 * <p>The tuned values are in {@link heavylasso.tuning.PoolingTuning}.
 */
@NullMarked
package heavylasso.mixed;

import org.jspecify.annotations.NullMarked;
