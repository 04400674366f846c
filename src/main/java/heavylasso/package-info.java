/**
 * Robust sparse regression on plain arrays: {@link heavylasso.Lasso} takes {@link
 * heavylasso.LassoSettings} and returns an immutable {@link heavylasso.Fit}. This package is the
 * supported Java API; its subpackages are not.
 *
 * <table>
 *   <caption>T. T. Mai, "Heavy Lasso" (arXiv 2506.07790), in this code</caption>
 *   <tr><th>Paper<th>Here
 *   <tr><td>Algorithm 1<td>{@code solver.Em}
 *   <tr><td>E-step, w<td>{@code loss.Loss.eStep}, {@code weight}
 *   <tr><td>M-step, S(z, lambda)<td>{@code solver.MStep}, {@code softThreshold}
 *   <tr><td>BIC, df<td>{@code select.Criterion}, {@code degreesOfFreedom}
 *   <tr><td>X, y<td>{@code data.Design}, {@code data.Response}
 *   <tr><td>beta, r<td>{@code solver.Coefficients}, {@code solver.Residuals}
 *   <tr><td>The Student loss, nu<td>{@code loss.StudentLoss}, {@code nu}
 *   <tr><td>A<td>{@code solver.Curvature.diagonal}
 * </table>
 *
 * <table>
 *   <caption>Glossary</caption>
 *   <tr><td>attribute, class<td>A field of the user's table; the one to predict
 *   <tr><td>column, response<td>The same as the core sees them; each label is a column
 *   <tr><td>term<td>A column with a slope other than 0
 *   <tr><td>share<td>A row's instance weight over the sum of all
 *   <tr><td>scale<td>Sigma, the size of an ordinary error
 *   <tr><td>pull<td>The negative gradient of the loss along a column
 *   <tr><td>problem<td>Design, response, loss and penalty, standardised
 *   <tr><td>formulation<td>A problem made from settings, with the way back to the data's units
 *   <tr><td>point, path<td>The solution at one lambda; the points along a grid of falling lambdas
 *   <tr><td>criterion<td>The score by which a point is chosen
 *   <tr><td>pilot<td>A first fit that another starts from, or is judged by
 *   <tr><td>line<td>An intercept and slopes in the data's units; {@code Equation} is its public face
 *   <tr><td>fit<td>A path over columns with its chosen point
 *   <tr><td>model<td>What is kept of a fit, over attributes, to predict and to show
 *   <tr><td>scheme<td>A Weka classifier, which trains and holds a model
 *   <tr><td>hinge, product, surface<td>A ramp in one column; hinges multiplied; a sum of products
 *   <tr><td>trial<td>One kind of model, fitted without each fold
 *   <tr><td>gross, wrong<td>Of a residual, over 10 scales; of a row, to be set aside
 *   <tr><td>far, wild<td>Of a cell, over 4.5 spreads out; to be mended
 * </table>
 */
@NullMarked
package heavylasso;

import org.jspecify.annotations.NullMarked;
