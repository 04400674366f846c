package heavylasso.spline;

import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Searches the products that a surface could gain. There are too many to try, so it tries those one
 * hinge away from a term that it has, or from a plain column.
 */
final class Offers {

  /** Up to so many columns, every pair is tried. Beyond, a column must first be of use alone. */
  private static final int FEW_COLUMNS = 64;

  /** A parent's best hinges change slowly, so it is scanned only once in so many searches. */
  private static final int REST = 3;

  private final Basis basis;
  private final int mostOrder;
  private final Workers workers;
  private final Map<Product, Integer> lastScans = new HashMap<>();
  private int searches;

  Offers(Basis basis, int mostOrder, Workers workers) {
    this.basis = basis;
    this.mostOrder = mostOrder;
    this.workers = workers;
  }

  /** Those that would enter at this lambda, the best first. */
  List<HingeScan.Offer> find(Surface surface, double[] pulls, Sample sample, double lambda) {
    int[] all = IntStream.range(0, basis.columns()).toArray();
    int[] partners =
        all.length <= FEW_COLUMNS
            ? all
            : surface.hinges().mapToInt(Hinge::column).distinct().sorted().toArray();
    List<Product> parents = due(parents(surface, partners));
    List<List<HingeScan.Offer>> found =
        workers.map(
            parents.size(),
            k -> scan(parents.get(k), k == 0 ? all : partners, pulls, sample, lambda));
    return found.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(offer -> -offer.lambda()))
        .toList();
  }

  private Set<Product> parents(Surface surface, int[] partners) {
    Set<Product> parents = new LinkedHashSet<>(List.of(Product.ONE));
    if (mostOrder == 1) {
      return parents;
    }
    for (Product term : surface.terms().keySet()) {
      if (term.order() < mostOrder) {
        parents.add(term);
      }
      term.hinges().forEach(swapped -> parents.add(term.only(hinge -> !hinge.equals(swapped))));
    }
    for (int column : partners) {
      if (basis.axis(column).segments() > 0) {
        parents.add(Product.ONE.times(basis.axis(column).plain(true)));
        parents.add(Product.ONE.times(basis.axis(column).plain(false)));
      }
    }
    return parents;
  }

  private List<Product> due(Set<Product> parents) {
    searches++;
    List<Product> due = new ArrayList<>();
    for (Product parent : parents) {
      if (parent.order() == 0 || lastScans.getOrDefault(parent, -REST) + REST <= searches) {
        lastScans.put(parent, searches);
        due.add(parent);
      }
    }
    return due;
  }

  private List<HingeScan.Offer> scan(
      Product parent, int[] columns, double[] pulls, Sample sample, double lambda) {
    HingeScan scan = new HingeScan(basis, parent, pulls, sample.shares(), sample.count());
    List<HingeScan.Offer> offers = new ArrayList<>();
    for (int column : columns) {
      Workers.checkInterrupt();
      HingeScan.Offer offer = isNewTo(parent, column) ? scan.best(column, lambda) : null;
      if (offer != null) {
        offers.add(offer);
      }
    }
    return offers;
  }

  private boolean isNewTo(Product parent, int column) {
    for (Hinge hinge : parent.hinges()) {
      if (basis.attribute(hinge.column()) == basis.attribute(column)) {
        return false;
      }
    }
    return true;
  }
}
