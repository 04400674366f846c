package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The forward search of MARS: a candidate is a parent times one more hinge. The parents are the
 * constant, the present terms, each of those without one of its hinges, and the linear terms.
 */
final class CandidateSearch {

  private final Basis basis;

  /** The columns that have hinges. */
  private final int[] all;

  private final int maxOrder;
  private final Workers workers;
  private final Map<Product, Integer> lastScans = new HashMap<>();
  private int searches;

  CandidateSearch(Basis basis, int maxOrder, boolean logs, Workers workers) {
    all =
        Order.where(
            basis.columns(),
            column -> basis.binned(column).segments() > 0 && (logs || !basis.isLog(column)));
    this.basis = basis;
    this.maxOrder = maxOrder;
    this.workers = workers;
  }

  /** The candidates that would enter the lasso at this lambda, the best first. */
  List<HingeScan.Candidate> find(
      List<Product> present, double[] scores, double[] shares, double lambda) {
    double count = basis.count();
    int[] partners =
        all.length <= SplineTuning.ALL_PAIRS_COLUMNS
            ? all
            : present.stream().flatMapToInt(Product::columns).distinct().sorted().toArray();
    List<Product> parents = due(parents(present, partners));
    List<List<HingeScan.Candidate>> found =
        new ArrayList<>(Collections.nCopies(parents.size(), List.of()));
    workers.split(
        parents.size(),
        (long) parents.size() * all.length * basis.rows(),
        (from, to) -> {
          HingeScan.Scratch scratch = new HingeScan.Scratch(basis.rows());
          for (int k = from; k < to; k++) {
            HingeScan scan = new HingeScan(basis, parents.get(k), scores, shares, count, scratch);
            found.set(k, candidates(scan, parents.get(k), k == 0 ? all : partners, lambda));
          }
        });
    return found.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(candidate -> -candidate.lambda()))
        .toList();
  }

  private Set<Product> parents(List<Product> present, int[] partners) {
    Set<Product> parents = new LinkedHashSet<>(List.of(Product.ONE));
    if (maxOrder <= 1) {
      return parents;
    }
    for (Product term : present) {
      term.withParents().filter(parent -> parent.order() < maxOrder).forEach(parents::add);
    }
    for (int column : partners) {
      parents.add(Product.ONE.times(basis.binned(column).linear(true)));
      parents.add(Product.ONE.times(basis.binned(column).linear(false)));
    }
    return parents;
  }

  /**
   * The constant, and the parents not scanned lately. Fast MARS (Friedman, 1993) also skips
   * parents, but by a priority queue; here the interval is fixed.
   */
  private List<Product> due(Set<Product> parents) {
    searches++;
    List<Product> due = new ArrayList<>();
    for (Product parent : parents) {
      if (parent.order() == 0
          || lastScans.getOrDefault(parent, -SplineTuning.RESCAN_INTERVAL)
                  + SplineTuning.RESCAN_INTERVAL
              <= searches) {
        lastScans.put(parent, searches);
        due.add(parent);
      }
    }
    return due;
  }

  private List<HingeScan.Candidate> candidates(
      HingeScan scan, Product parent, int[] columns, double lambda) {
    List<HingeScan.Candidate> candidates = new ArrayList<>();
    for (int column : columns) {
      Workers.checkInterrupt();
      HingeScan.Candidate candidate =
          mayJoin(parent, column) ? scan.best(column, lambda, maxOrder > 0) : null;
      if (candidate != null) {
        candidates.add(candidate);
      }
    }
    return candidates;
  }

  private boolean mayJoin(Product parent, int column) {
    for (Hinge hinge : parent.hinges()) {
      if (basis.attribute(hinge.column()) == basis.attribute(column)
          || !basis.mayMeet(hinge.column(), column)) {
        return false;
      }
    }
    return true;
  }
}
