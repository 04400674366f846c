/** The plots in Weka's Explorer. Not public API. */
@NullMarked
package heavylasso.weka.gui;

import org.jspecify.annotations.NullMarked;
