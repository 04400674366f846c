/**
 * The spline learner: one penalised additive model of hinges, their products and tables. The hinges
 * are those of MARS (Friedman, 1991). Not public API.
 *
 * <p>{@code AdditiveSolver} holds the objective, and minimises it by the paper's EM under a {@link
 * heavylasso.loss.Family}. It sees {@code Rows} only through sums over a {@code TermMatrix}: {@code
 * HeldRows} in memory, and {@code PassRows} on a disk or a cluster.
 *
 * <p>{@link heavylasso.spline.SplineLearner} encodes the table, and {@code SplineFitter} then takes
 * three steps:
 *
 * <ol>
 *   <li>Select. In each fold of a {@code CrossValidation}, a {@code ModelPath} grows. {@code
 *       CandidateSearch} and {@code HingeScan} propose products over the {@code Basis}, and {@link
 *       heavylasso.mixed} proposes tables over the {@code Axes}. {@code ModelSelection} makes the
 *       {@code Choice}, and fits it to all rows.
 *   <li>Judge. A {@code RowGuard} reviews that complete model.
 *   <li>Describe. {@code ModelAssembly} adds the {@code Extrapolation} and the noise, which gives
 *       the {@link heavylasso.form.Regression}. {@code EffectTables} tabulates the {@code
 *       MainEffects}, with the bands of the {@code AdditivePosterior}, and the pairs that pass
 *       {@code InteractionEvidence}. Words tell the {@code Shape} that a band allows.
 * </ol>
 *
 * <p>Labels, counts and amounts take the same steps under a {@link heavylasso.loss.MeanFamily}.
 * Their class is an {@code OutcomeResponse}, their guard and {@code ErrorModel} are their own, and
 * a {@code Balance} comes before the third.
 *
 * <p>By passes, the first two run on a {@link heavylasso.table.TableSample}. The solver then goes
 * on over all rows, and {@code PassSearch} proposes the tables that the sample could not show.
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
