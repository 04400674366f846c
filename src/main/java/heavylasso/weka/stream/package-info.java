/**
 * Files that are too long to hold: read once into a spill, and from there in passes. Not public
 * API.
 */
@NullMarked
package heavylasso.weka.stream;

import org.jspecify.annotations.NullMarked;
