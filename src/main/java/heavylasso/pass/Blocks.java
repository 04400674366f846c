package heavylasso.pass;

import heavylasso.math.Workers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Rows that can be read again and again, wherever they are. */
public interface Blocks {
  /** Adds every block to one of the empty sums that it asks for, and merges those. */
  <P extends Pass<P>> P sum(Supplier<P> empty);

  /** The same rows, with the wrong ones at weight 0. */
  default Blocks without(RowTest rule) {
    return new Blocks() {
      @Override
      public <P extends Pass<P>> P sum(Supplier<P> empty) {
        return Blocks.this.sum(() -> new Kept<>(rule, empty.get())).pass;
      }
    };
  }

  /** A pass over those. */
  record Kept<P extends Pass<P>>(RowTest rule, P pass) implements Pass<Kept<P>> {
    @Override
    public void add(Block block) {
      pass.add(block.without(rule));
    }

    @Override
    public void merge(Kept<P> other) {
      pass.merge(other.pass);
    }
  }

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
