package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.form.Product;
import heavylasso.loss.Family;
import heavylasso.math.Workers;
import heavylasso.mixed.CellDesign;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.RandomEffect;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows in memory. They keep their matrix, and the cross-products of the terms that stay. */
final class HeldRows implements Rows {
  final TermMatrix matrix;
  private final Workers workers;
  private List<Product> products = List.of();

  /** The last Gram matrix, the places of its products, and its weights. */
  private double[][] gram = new double[0][];

  private Map<Product, Integer> places = Map.of();
  private double[] gramWeights = new double[0];

  HeldRows(TermMatrix matrix, Workers workers) {
    this.matrix = matrix;
    this.workers = workers;
  }

  @Override
  public void moveTo(Unknowns unknowns) {
    products = unknowns.products();
    matrix.moveTo(unknowns);
  }

  @Override
  public double[][] sum(Summand summand, int... lengths) {
    double[][] sums = Rows.zeros(lengths);
    summand.add(matrix, sums);
    return sums;
  }

  @Override
  public CellSet cellsOf(RandomEffect table) {
    return table.deviation() > 0
        ? matrix.adopt(new CellDesign(table.grid(), matrix.table))
        : new CellSet(table.grid(), table.keys());
  }

  @Override
  public double[][] gram(Family family, boolean fresh) {
    if (fresh || places.isEmpty()) {
      places = Map.of();
      gramWeights = matrix.weigh(family).weights.clone();
    }
    int size = products.size();
    int[] old = products.stream().mapToInt(product -> places.getOrDefault(product, -1)).toArray();
    List<Column> columns = products.stream().map(matrix::column).toList();
    double[][] next = new double[size][size];
    workers.forEach(
        size,
        Arrays.stream(old).filter(place -> place < 0).count() * size * gramWeights.length,
        j -> {
          double[] weighted = old[j] < 0 ? matrix.weightedColumn(j, gramWeights) : null;
          for (int k = 0; k < size; k++) {
            if (weighted == null && old[k] >= 0) {
              next[j][k] = gram[old[j]][old[k]];
            } else if (weighted != null && (k <= j || old[k] >= 0)) {
              next[j][k] = columns.get(k).dot(weighted);
              next[k][j] = next[j][k];
            }
          }
        });
    gram = next;
    places = IntStream.range(0, size).boxed().collect(Collectors.toMap(products::get, j -> j));
    return gram;
  }
}
