/**
 * The spline learner: a Student-t lasso over hinges and their products, which are generated as the
 * path needs them. The basis is that of MARS (Friedman, 1991). Not public API.
 *
 * <p>{@link heavylasso.spline.SplineLearner} encodes the table, and {@code SplineFitter} then runs:
 *
 * <ol>
 *   <li>{@code Knots}, {@code Basis}: the hinges that each column has, and their penalty factors.
 *   <li>{@link heavylasso.robust.WrongRows}: which rows are set aside.
 *   <li>{@code ModelSelection}: the transform, the order of interactions and lambda, by {@code
 *       CrossValidation} of paths.
 *   <li>{@code ColumnGeneration}: one path. {@code CandidateSearch} and {@code HingeScan} find new
 *       terms, {@code TermDesign} solves the lasso on them, and {@code Pruning} drops weak ones.
 *   <li>{@code Pooling}: tables of pooled effects over the {@code Axes} of labels, cycles and
 *       numbers, fitted to the residuals by {@link heavylasso.mixed}.
 *   <li>{@code ModelAssembly}: original units, {@code Extrapolation}, the {@code VarianceModel} and
 *       {@code PartialDependence}, whose pairs {@code InteractionEvidence} tests.
 *   <li>{@code EffectTables}: the {@code MainEffects}, with their {@code Importance} and the bands
 *       of the {@code AdditivePosterior}. Words tell the {@code Shape} that a band allows.
 * </ol>
 *
 * <p>By passes, those steps run on a {@link heavylasso.table.TableSample}. Before the assembly,
 * {@code PassFitter} takes the fit to all rows: {@code SurfaceSolver} fits its {@code Unknowns}
 * from {@code NormalEquations}, and {@code CellSums} shows the tables that it lacks.
 *
 * <p>A "step" is either a hinge between neighbouring knots, which is nearly a jump, or one move
 * along the path. "Trusted" rows are those not set aside. The response has three scales: original
 * units, the transformed scale of {@code ResponseTransform}, and the standardised scale of {@code
 * TransformedResponse}, on which paths are fitted.
 *
 * <p>The tuned values are in {@link heavylasso.tuning.SplineTuning}.
 */
@NullMarked
package heavylasso.spline;

import org.jspecify.annotations.NullMarked;
