/** Writes a model as a program or a workbook, and tables as spreadsheets. */
@NullMarked
package heavylasso.export;

import org.jspecify.annotations.NullMarked;
