package heavylasso.pass;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Counts the rows that lie far from a fit, and keeps the worst and an even sample of all. */
public final class Outliers implements Pass<Outliers> {
  private static final long serialVersionUID = 1;

  private final Fit fit;
  private final RowTest rule;
  private final double limit;
  private final int mostWorst;
  private final long stride;
  private final ArrayList<Seen> worst = new ArrayList<>();
  private final ArrayList<Seen> even = new ArrayList<>();
  private double toBeat = -1;
  private long count;

  /** A model, as this pass needs it. */
  public interface Fit extends Serializable {
    double[] residuals(Block block);

    /** A residual on the scale on which the class was fitted. */
    default double error(double actual, double residual) {
      return residual;
    }
  }

  /** One row, by its place in the table. */
  public record Seen(long row, double actual, double residual, double error, boolean setAside)
      implements Serializable {}

  /**
   * Counts the rows beyond the limit and those that the rule sets aside. The sample takes one in
   * every stride.
   */
  public Outliers(Fit fit, RowTest rule, double limit, int mostWorst, long stride) {
    this.fit = fit;
    this.rule = rule;
    this.limit = limit;
    this.mostWorst = mostWorst;
    this.stride = stride;
  }

  @Override
  public void add(Block block) {
    double[] residuals = fit.residuals(block);
    BitSet aside = rule.wrongRows(block);
    long nextEven = Math.floorMod(-block.firstRow(), stride);
    for (int i = 0; i < residuals.length; i++) {
      double error = fit.error(block.response()[i], residuals[i]);
      double size = block.weights()[i] > 0 ? Math.abs(error) : Double.NaN;
      count += size > limit || aside.get(i) ? 1 : 0;
      if (size > toBeat || (i == nextEven && size >= 0)) {
        Seen seen =
            new Seen(block.firstRow() + i, block.response()[i], residuals[i], error, aside.get(i));
        worst.add(seen);
        if (i == nextEven) {
          even.add(seen);
        }
      }
      nextEven += i == nextEven ? stride : 0;
    }
    keepWorst();
  }

  private void keepWorst() {
    worst.sort(
        Comparator.<Seen>comparingDouble(seen -> -Math.abs(seen.error))
            .thenComparingLong(Seen::row));
    if (worst.size() >= mostWorst) {
      worst.subList(mostWorst, worst.size()).clear();
      toBeat = Math.abs(worst.get(mostWorst - 1).error);
    }
  }

  @Override
  public void merge(Outliers other) {
    count += other.count;
    worst.addAll(other.worst);
    even.addAll(other.even);
    keepWorst();
  }

  public long count() {
    return count;
  }

  /** The even sample alone. */
  public List<Seen> sample() {
    return even.stream().sorted(Comparator.comparingLong(Seen::row)).toList();
  }

  /** The worst rows, worst first, and then the others of the sample. */
  public List<Seen> shown() {
    return Stream.concat(worst.stream(), sample().stream()).distinct().toList();
  }
}
