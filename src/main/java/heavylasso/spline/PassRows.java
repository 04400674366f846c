package heavylasso.spline;

import heavylasso.form.Product;
import heavylasso.loss.Family;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.RandomEffect;
import heavylasso.pass.Block;
import heavylasso.pass.Blocks;
import heavylasso.pass.Pass;
import heavylasso.pass.RowTest;
import heavylasso.tuning.PassTuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows that are read anew for each sum, from a disk or on a cluster. */
final class PassRows implements Rows {
  private final Blocks blocks;
  private PassTarget target;
  private Unknowns unknowns = new Unknowns(List.of(), new double[0], List.of(), new double[0]);
  private List<Product> ofGram = List.of();
  private double[][] gram = new double[0][];

  /** The cells that tables may still get, beyond those that a sample has found. */
  private double room = PassTuning.MAX_CELLS;

  PassRows(Blocks blocks, PassTarget target) {
    this.blocks = blocks;
    this.target = target;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Sums(PassTarget target, Unknowns unknowns, Summand summand, double[][] sums)
      implements Pass<Sums> {
    @Override
    public void add(Block block) {
      summand.add(target.matrix(block, unknowns), sums);
    }

    @Override
    public void merge(Sums other) {
      for (int k = 0; k < sums.length; k++) {
        Kernels.addScaled(sums[k], 1, other.sums[k], 0, sums[k].length);
      }
    }
  }

  void takeInHeldOutRows() {
    target = target.withAllRows();
  }

  RowTest wrongUnder(Surface surface) {
    return target.against(surface);
  }

  /** The least and the greatest class in the rows that count. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Range(PassTarget target, Unknowns unknowns, double[] ends) implements Pass<Range> {
    @Override
    public void add(Block block) {
      double[] counts = target.matrix(block, unknowns).counts;
      IntStream.range(0, counts.length)
          .filter(i -> counts[i] > 0)
          .forEach(i -> widen(block.response()[i], block.response()[i]));
    }

    @Override
    public void merge(Range other) {
      widen(other.ends[0], other.ends[1]);
    }

    private void widen(double low, double high) {
      ends[0] = Math.min(ends[0], low);
      ends[1] = Math.max(ends[1], high);
    }
  }

  Interval range() {
    double[] ends =
        blocks.sum(
                () ->
                    new Range(target, unknowns, new double[] {Double.MAX_VALUE, -Double.MAX_VALUE}))
            .ends;
    return new Interval(ends[0], ends[1]);
  }

  @Override
  public void moveTo(Unknowns others) {
    unknowns = others;
  }

  @Override
  public double[][] sum(Summand summand, int... lengths) {
    return blocks.sum(() -> new Sums(target, unknowns, summand, Rows.zeros(lengths))).sums;
  }

  /**
   * A pooled table gets every cell of its grid while there is room, and otherwise those that it
   * has.
   */
  @Override
  public CellSet cellsOf(RandomEffect table) {
    double added = table.grid().axes().size() == 1 ? 0 : table.grid().size() - table.keys().length;
    boolean isWhole = table.deviation() > 0 && (added <= room || table.keys().length == 0);
    room -= isWhole ? added : 0;
    return new CellSet(table.grid(), isWhole ? null : table.keys());
  }

  @Override
  public double[][] gram(Family family, boolean fresh) {
    if (fresh || !ofGram.containsAll(unknowns.products())) {
      ofGram = unknowns.products();
      gram =
          sum(
              (rows, sums) -> {
                for (int j = 0; j < sums.length; j++) {
                  rows.addToProducts(rows.weightedColumn(j, rows.weigh(family).weights), sums[j]);
                }
              },
              IntStream.rangeClosed(1, ofGram.size()).toArray());
    }
    int[] places = unknowns.products().stream().mapToInt(ofGram::indexOf).toArray();
    return Arrays.stream(places)
        .mapToObj(
            j ->
                Arrays.stream(places)
                    .mapToDouble(k -> gram[Math.max(j, k)][Math.min(j, k)])
                    .toArray())
        .toArray(double[][]::new);
  }
}
