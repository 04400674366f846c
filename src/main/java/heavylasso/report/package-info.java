/** Model text, Java source, charts and the web page. It needs no Weka. Not public API. */
@NullMarked
package heavylasso.report;

import org.jspecify.annotations.NullMarked;
