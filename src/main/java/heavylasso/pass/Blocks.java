package heavylasso.pass;

import java.util.function.Supplier;

/** Rows that can be read again and again, wherever they are. */
public interface Blocks {
  /** Adds every block to one of the empty sums that it asks for, and merges those. */
  <P extends Pass<P>> P sum(Supplier<P> empty);
}
