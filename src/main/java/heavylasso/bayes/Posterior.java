package heavylasso.bayes;

import heavylasso.data.Design;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** What the chains draw from: the rows and the prior. All chains share it. */
final class Posterior {

  /** Columns this correlated can stand in for each other. */
  private static final double ALIKE = 0.6;

  private static final int MOST_LOOKALIKES = 12;

  /** A column that is correlated with another. */
  record Lookalike(int column, double correlation) {}

  final Design design;
  final double[] response;
  final List<Unit> units;
  final Prior prior;

  /** The units that may be out. */
  final int candidates;

  private final Map<Integer, List<Lookalike>> lookalikes = new ConcurrentHashMap<>();

  /** The design's weights are counts. */
  Posterior(Design design, double[] response, List<Unit> units, Prior prior) {
    this(design, response, units, prior, (int) units.stream().filter(unit -> !unit.free()).count());
  }

  private Posterior(
      Design design, double[] response, List<Unit> units, Prior prior, int candidates) {
    this.design = design;
    this.response = response;
    this.units = units;
    this.prior = prior;
    this.candidates = candidates;
  }

  /** The posterior, given that all other columns are out. A term must beat the same prior odds. */
  Posterior within(BitSet columns) {
    List<Unit> kept =
        units.stream().filter(unit -> unit.free() || columns.get(unit.first())).toList();
    return new Posterior(design, response, kept, prior, candidates);
  }

  /** The columns most like a given one, the likest first. */
  List<Lookalike> lookalikes(int column) {
    return lookalikes.computeIfAbsent(column, this::search);
  }

  private List<Lookalike> search(int column) {
    double[] weighted = new double[design.rows()];
    design.weightedColumn(column, design.weights().shares(), weighted);
    int[] all = IntStream.range(0, design.predictors()).toArray();
    double[] correlations = new double[all.length];
    design.dots(all, all.length, weighted, correlations);
    return Arrays.stream(all)
        .filter(j -> j != column && Math.abs(correlations[j]) > ALIKE)
        .mapToObj(j -> new Lookalike(j, Math.abs(correlations[j])))
        .sorted(Comparator.comparingDouble(other -> -other.correlation))
        .limit(MOST_LOOKALIKES)
        .toList();
  }
}
