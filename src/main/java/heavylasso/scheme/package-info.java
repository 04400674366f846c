/**
 * What the fronts share: the kinds of model, their options as text, and the model file. Not public
 * API.
 */
@NullMarked
package heavylasso.scheme;

import org.jspecify.annotations.NullMarked;
