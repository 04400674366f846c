/** EM with soft-thresholding at one lambda. Not public API. */
@NullMarked
package heavylasso.solver;

import org.jspecify.annotations.NullMarked;
