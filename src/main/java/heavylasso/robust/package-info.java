/**
 * Finds wrong rows and wrong cells, which a bounded loss alone cannot survive, and models the size
 * of the errors. Start at {@link heavylasso.robust.CellJudge} and {@link
 * heavylasso.robust.WrongRows}. Not public API.
 */
@NullMarked
package heavylasso.robust;

import org.jspecify.annotations.NullMarked;
