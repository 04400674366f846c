/**
 * The adapter: Weka's instances as tables, the options, and the base classes of the schemes. The
 * public methods that the schemes inherit from here are supported API; the classes themselves are
 * not.
 */
@NullMarked
package heavylasso.weka;

import org.jspecify.annotations.NullMarked;
