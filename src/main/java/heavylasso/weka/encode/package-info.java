/** From Weka's instances to the core's columns. Not public API. */
@NullMarked
package heavylasso.weka.encode;

import org.jspecify.annotations.NullMarked;
