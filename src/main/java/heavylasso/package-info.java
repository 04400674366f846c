/**
 * Robust sparse regression. {@link heavylasso.Splines}, {@link heavylasso.Lasso} and {@link
 * heavylasso.Bayes} fit a {@link heavylasso.Table} under {@link heavylasso.LassoSettings}, and give
 * a {@link heavylasso.Model}; they also take plain arrays. This package is the supported Java API;
 * its subpackages are not.
 *
 * <table>
 *   <caption>T. T. Mai, "Heavy Lasso" (arXiv 2506.07790), in this code</caption>
 *   <tr><th>Paper<th>Here
 *   <tr><td>Algorithm 1<td>{@code solver.Em}
 *   <tr><td>E-step, w<td>{@code loss.Loss.eStep}, {@code weight}
 *   <tr><td>M-step, S(z, lambda)<td>{@code solver.MStep}, {@code softThreshold}
 *   <tr><td>BIC, df<td>{@code path.Criterion}, {@code degreesOfFreedom}
 *   <tr><td>X, y<td>{@code data.Design}, {@code data.Response}
 *   <tr><td>beta, r<td>{@code solver.Coefficients}, {@code solver.Residuals}
 *   <tr><td>The Student loss, nu<td>{@code loss.StudentLoss}, {@code nu}
 *   <tr><td>A<td>{@code solver.Curvature.diagonal}
 * </table>
 *
 * <table>
 *   <caption>Glossary</caption>
 *   <tr><td>attribute, class<td>Weka's words for a variable of the table, and for the response
 *   <tr><td>feature, column<td>A function of one attribute; its values in the design matrix
 *   <tr><td>term<td>A column with a slope other than 0
 *   <tr><td>gap<td>A missing value
 *   <tr><td>share<td>A row's weight over the sum of all
 *   <tr><td>scale, spread<td>Sigma; the response's MAD, scaled for normal data, by which it is standardised
 *   <tr><td>score, psi<td>The derivative of the loss at a residual
 *   <tr><td>line<td>An intercept and slopes in original units; {@code Equation} is its public face
 *   <tr><td>fit, model<td>A result over columns; what is kept of it over attributes
 *   <tr><td>scheme<td>Weka's word for a classifier
 *   <tr><td>guard<td>The search for wrong rows, which are set aside from the fit
 *   <tr><td>gross, wild<td>Of a residual, and of a cell: far enough out to be taken for an error
 * </table>
 */
@NullMarked
package heavylasso;

import org.jspecify.annotations.NullMarked;
