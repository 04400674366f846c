/** The editor of the options. Not public API. */
@NullMarked
package heavylasso.weka.gui;

import org.jspecify.annotations.NullMarked;
