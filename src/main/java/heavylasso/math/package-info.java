/** Vector kernels, factorisations, weighted quantiles and threads. Not public API. */
@NullMarked
package heavylasso.math;

import org.jspecify.annotations.NullMarked;
