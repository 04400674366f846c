/** The one table from which options are parsed, listed and explained. Not public API. */
@NullMarked
package heavylasso.weka.option;

import org.jspecify.annotations.NullMarked;
