/** The elastic net, group, MCP and SCAD penalties, and penalty factors. Not public API. */
@NullMarked
package heavylasso.penalty;

import org.jspecify.annotations.NullMarked;
