package heavylasso.weka.encode;

import heavylasso.data.Workers;
import heavylasso.pass.Blocks;
import heavylasso.pass.Recoder;
import heavylasso.pass.Tally;
import java.util.Map;
import java.util.Set;
import weka.core.Instances;

/** A table that is too large to hold, and can only be read through. */
public interface PassTable {
  /** No heap serves more labels than this, so a column of identifiers need not be read further. */
  int MOST_LABELS = 20_000;

  /** The attributes, with the class set. String attributes are left out of the fit. */
  Instances header();

  /** Reads every row into a tally, whose attributes are those of the header. */
  Tally tally(Tally empty);

  /** The rows as a recoder makes them. */
  Blocks blocks(Recoder recoder, Workers workers);

  /** The ids of some rows, which are numbered from 1; none if it cannot tell them. */
  default Map<Integer, String> ids(Set<Integer> rows) {
    return Map.of();
  }
}
