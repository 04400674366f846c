/**
 * The base classes of the schemes, and what the filter and the evaluator share. The public methods
 * that the schemes inherit from here are supported API; the classes themselves are not.
 */
@NullMarked
package heavylasso.weka;

import org.jspecify.annotations.NullMarked;
