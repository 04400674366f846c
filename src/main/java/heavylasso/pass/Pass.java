package heavylasso.pass;

import java.io.Serializable;

/**
 * A sum over rows, together with all that it needs to know. It can be sent to another machine.
 *
 * @param <P> its own class
 */
public interface Pass<P extends Pass<P>> extends Serializable {
  void add(Block block);

  /** Takes in the same sum over other rows. */
  void merge(P other);
}
