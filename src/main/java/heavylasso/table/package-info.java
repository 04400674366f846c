/** Tables of named attributes, and their encoding as columns of numbers. Not public API. */
@NullMarked
package heavylasso.table;

import org.jspecify.annotations.NullMarked;
