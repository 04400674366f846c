/** Finds wrong rows and wrong cells, which a bounded loss alone cannot survive. Not public API. */
@NullMarked
package heavylasso.robust;

import org.jspecify.annotations.NullMarked;
