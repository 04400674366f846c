/** Vector kernels, factorisations, weighted quantiles, threads and memory. Not public API. */
@NullMarked
package heavylasso.math;

import org.jspecify.annotations.NullMarked;
