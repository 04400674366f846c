/** Reads CSV as people save it into typed rows, one at a time. It needs no Weka. Not public API. */
@NullMarked
package heavylasso.csv;

import org.jspecify.annotations.NullMarked;
