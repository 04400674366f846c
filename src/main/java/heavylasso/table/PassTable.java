package heavylasso.table;

import heavylasso.math.Workers;
import heavylasso.pass.Blocks;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A table that is too large to hold, and can only be read through. */
public interface PassTable {

  /** The attributes, with the class set. Free text is left out of the fit. */
  Schema schema();

  /** Reads every row into a tally, whose attributes are those of the schema. */
  Tally tally(Tally empty);

  /** The rows that a rule draws, in their order. */
  List<TableSample.Drawn> draw(TableSample.Rule rule);

  /** The rows as a recoder makes them. */
  Blocks blocks(Recoder recoder, Workers workers);

  /** The ids of some rows, which are numbered from 1; none if it cannot tell them. */
  default Map<Integer, String> ids(Set<Integer> rows) {
    return Map.of();
  }
}
