/** CSV as people save it. Not public API. */
@NullMarked
package heavylasso.weka.csv;

import org.jspecify.annotations.NullMarked;
