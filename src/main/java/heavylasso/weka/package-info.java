/**
 * The adapter between Weka and the core. The public methods that the schemes inherit from here are
 * supported API; the classes themselves are not.
 */
@NullMarked
package heavylasso.weka;

import org.jspecify.annotations.NullMarked;
