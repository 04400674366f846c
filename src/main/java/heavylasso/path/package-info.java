/** The way over lambda: the grid, warm starts, sigma and nu, and when to stop. Not public API. */
@NullMarked
package heavylasso.path;

import org.jspecify.annotations.NullMarked;
