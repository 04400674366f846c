/**
 * Robust sparse regression on plain arrays: {@link heavylasso.Lasso} takes {@link
 * heavylasso.LassoSettings} and returns an immutable {@link heavylasso.Fit}. This package is the
 * supported Java API; its subpackages are not.
 *
 * <table>
 *   <caption>The symbols of T. T. Mai, "Heavy Lasso" (arXiv 2506.07790), in this code</caption>
 *   <tr><th>Paper<th>Here
 *   <tr><td>X, y<td>{@code data.Design}, {@code data.Response}
 *   <tr><td>beta<td>{@code solver.Coefficients}
 *   <tr><td>r<td>{@code solver.Residuals}
 *   <tr><td>The Student loss, nu<td>{@code loss.StudentLoss}, {@code nu}; our sigma is {@code scale}
 *   <tr><td>E-step, w<td>{@code Loss.eStep}, {@code Loss.weight}
 *   <tr><td>M-step, S(z, lambda)<td>{@code solver.MStep}, {@code softThreshold}
 *   <tr><td>A<td>{@code Curvature.diagonal}
 *   <tr><td>Algorithm 1<td>{@code solver.Em}
 *   <tr><td>BIC, df<td>{@code select.Criterion}, {@code degreesOfFreedom}
 * </table>
 */
@NullMarked
package heavylasso;

import org.jspecify.annotations.NullMarked;
