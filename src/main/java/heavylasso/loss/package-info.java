/** The value and row weight of each loss, and how its scale is estimated. Not public API. */
@NullMarked
package heavylasso.loss;

import org.jspecify.annotations.NullMarked;
