/** The cells of Excel's workbooks, through Apache POI. Not public API. */
@NullMarked
package heavylasso.workbook;

import org.jspecify.annotations.NullMarked;
