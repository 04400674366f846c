/** Column weights: what each penalty charges for each coefficient. Not public API. */
@NullMarked
package heavylasso.penalty;

import org.jspecify.annotations.NullMarked;
