/**
 * The fitted form, which every scheme gives. Not public API.
 *
 * <p>A {@link heavylasso.form.Regression} is an encoding, a list of {@link heavylasso.form.Term}s,
 * a {@link heavylasso.form.Link} and the {@link heavylasso.form.Noise}. Predictions, intervals,
 * explanations and coefficients all read it. It can also state itself as one {@link
 * heavylasso.form.Expression}, of which the equation and the Java source are printers.
 */
@NullMarked
package heavylasso.form;

import org.jspecify.annotations.NullMarked;
