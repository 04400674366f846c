/** One point of the path (EM, working set, optimality check), and the path. Not public API. */
@NullMarked
package heavylasso.solver;

import org.jspecify.annotations.NullMarked;
