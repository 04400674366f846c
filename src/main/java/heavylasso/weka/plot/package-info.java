/** The plots of a trained model, in the Explorer and in a web page. Not public API. */
@NullMarked
package heavylasso.weka.plot;

import org.jspecify.annotations.NullMarked;
