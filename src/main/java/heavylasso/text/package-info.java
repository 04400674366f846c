/** Numbers, dates and names as people write and read them. Not public API. */
@NullMarked
package heavylasso.text;

import org.jspecify.annotations.NullMarked;
