/** Sums over blocks of rows, the same in memory, from a file and on a cluster. Not public API. */
@NullMarked
package heavylasso.pass;

import org.jspecify.annotations.NullMarked;
