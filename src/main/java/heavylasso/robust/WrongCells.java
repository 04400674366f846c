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
 * Cellwise outlier detection for -resist-leverage, after DetectDeviatingCells (Rousseeuw and Van
 * den Bossche, 2018). A cell is far if its robust z-score, (x - median) / spread, exceeds {@link
 * Spread#FAR}. It is imputed by regression on the other cells of its row. A row is odd if its cells
 * are unusual together, though none need be far.
 *
 * <p>A long tail also gives far cells, so there are two steps. The constructor doubts every far
 * cell and odd row. {@link #settle} then keeps those whose class agrees with a pilot lasso that was
 * fitted without them.
 */
public final class WrongCells {
  /** The imputation regresses on at most so many columns: those most correlated with the class. */
  private static final int SHORTLIST = 64;

  /** An odd row stays out only if its residual under the pilot lasso exceeds so many sigmas. */
  private static final double MISFIT = 5;

  /**
   * A row whose z-scores have a root mean square above this is left out: too few of its cells are
   * good to impute the rest.
   */
  private static final double HOPELESS = 3;

  private final Fence[] fences;
  private final double[] relevance;
  private final BitSet withFarCells = new BitSet();
  private final BitSet hopeless = new BitSet();
  private final BitSet odd;

  /** The columns that the pilot lasso has kept. They get the first places on the shortlist. */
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
    // Each far cell after the first counts as z = FAR, so one alone never condemns its row.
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

  /**
   * Counts a column's far cells by row, and adds z^2 of the others to each row's squares. Its
   * relevance is |sum z * pull|, its covariance with the winsorised class.
   */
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

  /**
   * The columns to impute from: the wanted ones, and then the most relevant. One in which most
   * values are equal is skipped, as it says little of other cells.
   */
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

  /** An imputed value for each cell outside its column's fence. */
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
   * Widens each fence past the far cells whose own value predicts the class better than the imputed
   * one, and clears the odd rows whose residuals are ordinary.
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

  /**
   * The fences and imputations that a model keeps for new rows. They regress only on the model's
   * own columns, so that scoring needs no others.
   */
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
