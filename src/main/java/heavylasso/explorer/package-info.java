/**
 * What the package adds to the Classify tab of Weka's Explorer. It answers through the code of the
 * command line. Not public API.
 */
@NullMarked
package heavylasso.explorer;

import org.jspecify.annotations.NullMarked;
