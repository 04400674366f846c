/** The command line: its files, its evaluations and its failures. Not public API. */
@NullMarked
package heavylasso.weka.cli;

import org.jspecify.annotations.NullMarked;
