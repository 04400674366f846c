package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Line;
import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Wild cells and odd rows. A long tail looks like an error, so the search has two steps: first
 * everything far is doubted, and then a pilot fit to the rest shows what the class bears out.
 */
public final class WrongCells {
  /** Neighbours are sought among so many columns: those most correlated with the class. */
  private static final int SHORTLIST = 64;

  /** An odd row is wrong if its class is also this many sigmas off. */
  private static final double MISFIT = 5;

  /** A row whose cells lie so many spreads out on average has too little left to be mended from. */
  private static final double HOPELESS = 3;

  private final Fence[] fences;
  private final double[] relevance;
  private final BitSet withFarCells = new BitSet();
  private final BitSet hopeless = new BitSet();
  private final BitSet odd;

  /** The columns of the pilot, which are first in line for neighbours. */
  private int[] important = new int[0];

  /** Doubts every far cell, in the data's own units. */
  public WrongCells(Dataset data) {
    double[] shares = new RowWeights(data.weights()).shares();
    Spread classSpread = Spread.of(new DenseColumn(data.response()), shares);
    double[] pulls = new double[shares.length];
    Arrays.setAll(
        pulls,
        i ->
            shares[i]
                * Math.max(
                    -Spread.FAR, Math.min(Spread.FAR, classSpread.score(data.response()[i]))));
    double meanPull = Kernels.sum(pulls);
    Arrays.setAll(pulls, i -> pulls[i] - shares[i] * meanPull);
    fences = new Fence[data.columns().length];
    relevance = new double[fences.length];
    double[] squares = new double[shares.length];
    int[] farCells = new int[shares.length];
    for (int j = 0; j < fences.length; j++) {
      Workers.checkInterrupt();
      fences[j] = Fence.tight(Spread.of(data.columns()[j], shares));
      scan(j, data.columns()[j], pulls, squares, farCells);
    }
    long varying =
        Math.max(1, Arrays.stream(fences).filter(fence -> fence.spread().below() > 0).count());
    // One far cell is no more than a cell to mend, however few columns there are.
    IntStream.range(0, squares.length)
        .filter(
            i ->
                squares[i] + (farCells[i] - 1) * Spread.FAR * Spread.FAR
                    > HOPELESS * HOPELESS * varying)
        .forEach(hopeless::set);
    Arrays.setAll(squares, i -> hopeless.get(i) ? Spread.FAR * Spread.FAR : squares[i] / varying);
    Neighbours neighbours = new Neighbours(data, plain(shortlist(important)));
    neighbours.fillWildCells(data);
    odd = OddRows.of(neighbours, squares, shares);
    odd.or(hopeless);
  }

  /** Adds a column's part to each row's count of far cells, and to its other squared scores. */
  private void scan(int j, Column column, double[] pulls, double[] squares, int[] farCells) {
    double[] x = column.values();
    double pull = 0;
    for (int k = 0; k < x.length; k++) {
      int row = column.row(k);
      double score = fences[j].spread().score(x[k]);
      if (Math.abs(score) > Spread.FAR) {
        farCells[row]++;
        withFarCells.set(j);
      } else {
        squares[row] += score * score;
        pull += score * pulls[row];
      }
    }
    relevance[j] = Math.abs(pull);
  }

  /** The wanted columns, filled up with the most relevant others. Tied columns predict badly. */
  private int[] shortlist(int[] wanted) {
    double[] keys = Arrays.stream(relevance).map(value -> -value).toArray();
    Arrays.stream(wanted).forEach(j -> keys[j] -= Spread.FAR * Spread.FAR);
    return Arrays.stream(Order.ascending(keys))
        .filter(j -> !fences[j].spread().tied())
        .limit(SHORTLIST)
        .sorted()
        .toArray();
  }

  private List<Mending> plain(int[] columns) {
    return Arrays.stream(columns).mapToObj(j -> fences[j].mending(j)).toList();
  }

  private List<Mending> learn(Dataset data, int[] columns) {
    return new Neighbours(data, plain(columns)).mendings(odd);
  }

  /** The rows in doubt, or after {@link #settle} those found wrong. */
  public BitSet oddRows() {
    return (BitSet) odd.clone();
  }

  /** Values for the cells outside the fences. */
  public CellEdits edits(Dataset data) {
    CellEdits edits = new CellEdits();
    if (withFarCells.isEmpty()) {
      return edits;
    }
    int[] listed = shortlist(important);
    List<Mending> mendings = learn(data, listed);
    for (int j : withFarCells.stream().toArray()) {
      int place = Arrays.binarySearch(listed, j);
      Mending mending = place < 0 ? fences[j].mending(j) : mendings.get(place);
      mending.addTo(edits, mendings, data);
    }
    return edits;
  }

  /**
   * Moves the fences out past the far cells that are right, and takes back the odd rows that fit.
   */
  public void settle(Dataset data, CellEdits doubted, Line pilot, double sigma) {
    important = pilot.columns();
    double[] residuals = doubted.residuals(pilot, data);
    for (int j : withFarCells.stream().toArray()) {
      int term = Arrays.binarySearch(pilot.columns(), j);
      FarCells cells = new FarCells(data.columns()[j], fences[j].spread(), data.weights());
      fences[j] =
          cells.fence(
              (row, value) ->
                  term < 0 ? 0 : pilot.slopes()[term] * (value - doubted.valueOr(j, row, value)),
              residuals,
              sigma);
    }
    IntStream.range(0, residuals.length)
        .filter(i -> Math.abs(residuals[i]) <= MISFIT * sigma && !hopeless.get(i))
        .forEach(odd::clear);
  }

  /** How a model with these columns mends new rows. It needs no other column for that. */
  public List<Mending> mendings(Dataset data, int[] columns) {
    for (int j : columns) {
      if (!withFarCells.get(j)) {
        fences[j] =
            new FarCells(data.columns()[j], fences[j].spread(), data.weights())
                .fence((row, value) -> 0, new double[0], 1);
      }
    }
    int[] listed =
        Arrays.stream(shortlist(columns))
            .filter(j -> Arrays.binarySearch(columns, j) >= 0)
            .toArray();
    int[] others = Arrays.stream(columns).filter(j -> Arrays.binarySearch(listed, j) < 0).toArray();
    return Stream.concat(learn(data, listed).stream(), plain(others).stream()).toList();
  }
}
