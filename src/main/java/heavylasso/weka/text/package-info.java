/** Numbers and dates as people write them, and text that must stay text. Not public API. */
@NullMarked
package heavylasso.weka.text;

import org.jspecify.annotations.NullMarked;
