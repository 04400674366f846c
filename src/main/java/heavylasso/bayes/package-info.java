/** The Gibbs sampler for Student noise under a spike-and-slab prior. Not public API. */
@NullMarked
package heavylasso.bayes;

import org.jspecify.annotations.NullMarked;
