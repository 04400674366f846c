/**
 * Tables that are too long to hold: copied once to disk, and read from there in passes. Not public
 * API.
 */
@NullMarked
package heavylasso.stream;

import org.jspecify.annotations.NullMarked;
