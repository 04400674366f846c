package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.ReplaceMissingValues;

/** The benchmark's data sets, by name. */
final class Shapes {
  static final List<String> DENSE = List.of("300x500", "200x20000", "5000x2000", "200000x100");
  static final List<String> REAL = List.of("riboflavin", "tecator_fat", "communities_crime");
  static final String SPARSE = "sparse";

  private static final int COMMON_COLUMNS = 100;

  private Shapes() {}

  static Instances of(String name) {
    return of(name, "t3");
  }

  static Instances of(String name, String noise) {
    if (name.equals(SPARSE)) {
      return sparse(50_000, 100_000);
    }
    if (REAL.contains(name)) {
      return filled(DataFiles.real(name));
    }
    String[] size = name.split("x");
    return Tables.generated("-rho 0.5 -noise " + noise + " -n " + size[0] + " -p " + size[1]);
  }

  /** glmnet takes no missing values. */
  private static Instances filled(Instances data) {
    return Schemes.unchecked(
        () -> {
          Filter filter = new ReplaceMissingValues();
          filter.setInputFormat(data);
          return Filter.useFilter(data, filter);
        });
  }

  /** Each row has 5 entries among 100 common columns, 20 of which matter, and 35 among the rest. */
  private static Instances sparse(int rows, int columns) {
    Instances data = new Instances(Tables.generated("-n 1 -p " + columns), rows);
    Instances noise = Tables.generated("-p 1 -sparsity 0 -noise t3 -n " + rows);
    Random random = new Random(1);
    for (int i = 0; i < rows; i++) {
      IntStream entries =
          IntStream.concat(
              random.ints(5, 0, COMMON_COLUMNS), random.ints(35, COMMON_COLUMNS, columns));
      int[] indices =
          IntStream.concat(entries, IntStream.of(columns)).sorted().distinct().toArray();
      double[] values = new double[indices.length];
      double y = noise.get(i).classValue();
      for (int k = 0; k < indices.length - 1; k++) {
        values[k] = random.nextGaussian();
        y += indices[k] < 10 ? values[k] : indices[k] < Cell.TRUE_TERMS ? -values[k] : 0;
      }
      values[indices.length - 1] = y;
      data.add(new SparseInstance(1, values, indices, columns + 1));
    }
    return data;
  }
}
