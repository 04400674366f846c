/** A trained model: its predictions, text, saved form and source code. Not public API. */
@NullMarked
package heavylasso.weka.model;

import org.jspecify.annotations.NullMarked;
