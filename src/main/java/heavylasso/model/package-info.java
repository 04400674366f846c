/**
 * What all models share: the learner, the fitted model, the fit of the rows, and the saved fields.
 * Not public API.
 */
@NullMarked
package heavylasso.model;

import org.jspecify.annotations.NullMarked;
