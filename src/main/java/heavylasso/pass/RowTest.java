package heavylasso.pass;

import java.io.Serializable;
import java.util.BitSet;

/** Tells the wrong rows of any block. It can be sent to another machine. */
public interface RowTest extends Serializable {
  BitSet wrongRows(Block block);
}
