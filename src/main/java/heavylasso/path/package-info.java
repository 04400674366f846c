/**
 * The path over lambda: its grid, warm starts, sigma and nu, the criteria, and when to stop. Not
 * public API.
 */
@NullMarked
package heavylasso.path;

import org.jspecify.annotations.NullMarked;
