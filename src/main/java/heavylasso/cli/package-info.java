/** The command line: files in, evaluation, and files out. Not public API. */
@NullMarked
package heavylasso.cli;

import org.jspecify.annotations.NullMarked;
