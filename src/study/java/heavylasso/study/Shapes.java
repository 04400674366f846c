package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.ReplaceMissingValues;

/** The benchmark's data sets, by name. */
final class Shapes {
  static final List<String> DENSE =
      List.of("300x500", "200x20000", "5000x2000", "200000x100", "1000000x20");
  static final List<String> OTHERS =
      List.of(
          "1000x20",
          "3000x500-dense",
          "20000x100-weighted",
          "nested",
          "sparse",
          "sparse-rich",
          "1000x20-wrong",
          "200x20000-wrong",
          "1000000x20-wrong");
  static final List<String> NINE = Stream.concat(DENSE.stream(), OTHERS.stream().limit(4)).toList();
  static final List<String> TALL = List.of("200000x100", "1000000x20", "20000x100-weighted");
  static final List<String> PATHS =
      List.of("300x500", "200x20000", "5000x2000", "200000x100", "sparse");
  static final List<String> REAL = List.of("riboflavin", "tecator_fat", "communities_crime");
  static final String SPARSE = "sparse";

  private static final int COMMON_COLUMNS = 100;

  private Shapes() {}

  static Instances of(String name) {
    return REAL.contains(name) ? filled(DataFiles.real(name)) : of(name, 1);
  }

  static Instances of(String name, int seed) {
    return switch (name) {
      case SPARSE -> sparse(50_000, 100_000, 0, seed);
      case "sparse-rich" -> sparse(50_000, 20_000, 2_000, seed);
      case "nested" -> nested(seed);
      default -> numeric(name.split("[x-]"), seed);
    };
  }

  private static Instances numeric(String[] words, int seed) {
    String kind = words.length > 2 ? words[2] : "";
    int columns = Integer.parseInt(words[1]);
    int slopes = kind.equals("dense") ? columns : Math.min(Cell.TRUE_TERMS, columns / 2);
    Instances data =
        Tables.generated(
            "-rho 0.5 -noise t3 -n %s -p %s -sparsity %s -S %s"
                .formatted(words[0], columns, slopes, seed));
    Random random = new Random(seed);
    data.forEach(row -> row.setWeight(kind.equals("weighted") ? 1 + random.nextInt(4) : 1));
    // A twentieth of the rows become gross outliers, which a fit must set aside.
    for (int i = 0; kind.equals("wrong") && i < data.size(); i += 20) {
      data.get(i).setClassValue(data.get(i).classValue() + 50);
    }
    return data;
  }

  /** Make, model and trim, of 40, 300 and 1,200 labels that all have an effect, and one number. */
  private static Instances nested(int seed) {
    int[] labels = {40, 300, 1200};
    ArrayList<Attribute> attributes = new ArrayList<>();
    double[][] effects = new double[labels.length][];
    Random random = new Random(seed);
    for (int j = 0; j < labels.length; j++) {
      attributes.add(
          new Attribute(
              "level" + j, IntStream.range(0, labels[j]).mapToObj(k -> "v" + k).toList()));
      effects[j] = random.doubles(labels[j], -4.0 / (j + 1), 4.0 / (j + 1)).toArray();
    }
    attributes.addAll(List.of(new Attribute("x"), new Attribute("y")));
    Instances data = new Instances("nested", attributes, 0);
    data.setClassIndex(4);
    for (int i = 0; i < 5000; i++) {
      int trim = (int) (labels[2] * Math.pow(random.nextDouble(), 2));
      double studentNoise = random.nextGaussian() / Math.sqrt(random.nextExponential());
      double[] row = {
        trim / 4 * labels[0] / labels[1], trim / 4, trim, random.nextGaussian(), studentNoise
      };
      row[4] += row[3] + IntStream.range(0, 3).mapToDouble(j -> effects[j][(int) row[j]]).sum();
      data.add(new DenseInstance(1, row));
    }
    return data;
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

  /**
   * Each row has 5 entries among 100 common columns, 20 of which matter, and 35 among the rest, of
   * which so many matter.
   */
  private static Instances sparse(int rows, int columns, int rareEffects, int seed) {
    Instances data = new Instances(Tables.generated("-n 1 -p " + columns), rows);
    Instances noise = Tables.generated("-p 1 -sparsity 0 -noise t3 -n " + rows);
    Random random = new Random(seed);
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
        y += indices[k] >= columns - rareEffects ? values[k] : 0;
      }
      values[indices.length - 1] = y;
      data.add(new SparseInstance(1, values, indices, columns + 1));
    }
    return data;
  }
}
