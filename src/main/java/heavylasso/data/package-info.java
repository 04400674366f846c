/** Dense and sparse columns, their standardisation, and every pass over them. Not public API. */
@NullMarked
package heavylasso.data;

import org.jspecify.annotations.NullMarked;
