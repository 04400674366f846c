/**
 * What a trained model says of new rows: their scored sheet, their totals, and whether it still
 * holds.
 */
@NullMarked
package heavylasso.scoring;

import org.jspecify.annotations.NullMarked;
