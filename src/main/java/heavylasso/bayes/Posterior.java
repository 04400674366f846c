package heavylasso.bayes;

import heavylasso.data.Design;
import heavylasso.tuning.BayesTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The target distribution, given by the standardised rows and the prior. All chains share it. */
final class Posterior {

  /** A column, and its absolute correlation with another. */
  record Neighbour(int column, double correlation) {}

  final Design design;
  final double[] response;
  final List<Group> groups;
  final Prior prior;

  /** The number of groups that may be excluded. */
  final int candidates;

  private final Map<Integer, List<Neighbour>> neighbours = new ConcurrentHashMap<>();

  /** The design's row weights are frequency weights: each counts repeats of its row. */
  Posterior(Design design, double[] response, List<Group> groups, Prior prior) {
    this(
        design,
        response,
        groups,
        prior,
        (int) groups.stream().filter(group -> !group.unpenalized()).count());
  }

  private Posterior(
      Design design, double[] response, List<Group> groups, Prior prior, int candidates) {
    this.design = design;
    this.response = response;
    this.groups = groups;
    this.prior = prior;
    this.candidates = candidates;
  }

  /** The posterior given that all other columns are excluded. The prior odds stay as they were. */
  Posterior restrictedTo(BitSet columns) {
    List<Group> kept =
        groups.stream().filter(group -> group.unpenalized() || columns.get(group.first())).toList();
    return new Posterior(design, response, kept, prior, candidates);
  }

  /** The columns most correlated with a given one, the strongest first. */
  List<Neighbour> neighbours(int column) {
    return neighbours.computeIfAbsent(column, this::findNeighbours);
  }

  private List<Neighbour> findNeighbours(int column) {
    double[] weighted = new double[design.rows()];
    design.weightedColumn(column, design.weights().shares(), weighted);
    int[] all = IntStream.range(0, design.predictors()).toArray();
    double[] correlations = new double[all.length];
    design.dots(all, all.length, weighted, correlations);
    return Arrays.stream(all)
        .filter(j -> j != column && Math.abs(correlations[j]) > BayesTuning.NEIGHBOUR_CORRELATION)
        .mapToObj(j -> new Neighbour(j, Math.abs(correlations[j])))
        .sorted(Comparator.comparingDouble(other -> -other.correlation))
        .limit(BayesTuning.MAX_NEIGHBOURS)
        .toList();
  }
}
