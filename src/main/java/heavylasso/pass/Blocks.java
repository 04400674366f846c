package heavylasso.pass;

import heavylasso.math.Workers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Rows that can be read again and again, wherever they are. */
public interface Blocks {
  /** Adds every block to one of the empty sums that it asks for, and merges those. */
  <P extends Pass<P>> P sum(Supplier<P> empty);

  /**
   * Splits a range into parts, has each summed from one index up to another, and merges them in
   * order.
   */
  static <P extends Pass<P>> P inParts(
      Workers workers, int parts, int length, BiFunction<Integer, Integer, P> over) {
    List<P> sums =
        workers.map(
            parts,
            part ->
                over.apply(
                    (int) ((long) length * part / parts), (int) (length * (part + 1L) / parts)));
    sums.subList(1, parts).forEach(sums.get(0)::merge);
    return sums.get(0);
  }
}
