/** What any kind of model supplies, and the parts that make a scheme of it. Not public API. */
@NullMarked
package heavylasso.weka.scheme;

import org.jspecify.annotations.NullMarked;
