/** The posterior as a kind of model. Not public API. */
@NullMarked
package heavylasso.weka.bayes;

import org.jspecify.annotations.NullMarked;
