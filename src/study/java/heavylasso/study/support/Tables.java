package heavylasso.study.support;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.core.Utils;
import weka.datagenerators.classifiers.regression.SparseLinear;

/** Small data sets for tests; the class is last. */
public final class Tables {
  private Tables() {}

  public static Instances arff(String text) {
    Instances data = Schemes.unchecked(() -> new Instances(new StringReader(text)));
    data.setClassIndex(data.numAttributes() - 1);
    return data;
  }

  /** Rows from the project's generator. */
  public static Instances generated(String options) {
    SparseLinear generator = new SparseLinear();
    return Schemes.unchecked(
        () -> {
          generator.setOptions(Utils.splitOptions(options));
          return generator.generateExamples();
        });
  }

  /** Numeric rows, each with its class last. */
  public static Instances of(int count, IntFunction<double[]> row) {
    List<double[]> rows = IntStream.range(0, count).mapToObj(row).toList();
    ArrayList<Attribute> attributes = new ArrayList<>();
    IntStream.range(1, rows.get(0).length).forEach(j -> attributes.add(new Attribute("x" + j)));
    attributes.add(new Attribute("y"));
    Instances data = new Instances("table", attributes, count);
    data.setClassIndex(attributes.size() - 1);
    rows.forEach(values -> data.add(new DenseInstance(1, values)));
    return data;
  }

  /**
   * 120 rows of y = 2 size - 3 [colour is red] + 1.5 [shape is round] + noise, and two idle
   * attributes.
   */
  public static Instances mixed(long seed) {
    Random random = new Random(seed);
    Instances data =
        arff(
            """
            @relation mixed
            @attribute size numeric
            @attribute colour {blue,red,green,grey}
            @attribute shape {square,round}
            @attribute idle numeric
            @attribute day {mon,tue,wed}
            @attribute y numeric
            @data
            """);
    for (int i = 0; i < 120; i++) {
      double[] row = {
        random.nextGaussian(),
        random.nextInt(4),
        random.nextInt(2),
        random.nextGaussian(),
        random.nextInt(3),
        0
      };
      row[5] = 2 * row[0] - (row[1] == 1 ? 3 : 0) + 1.5 * row[2] + 0.3 * random.nextGaussian();
      data.add(new DenseInstance(1, row));
    }
    return data;
  }

  /**
   * Columns spread evenly from 0 to 1, and a class that is a function of them plus normal noise.
   */
  public static Instances uniform(
      int rows, int columns, ToDoubleFunction<double[]> truth, double noise, long seed) {
    Random random = new Random(seed);
    return of(
        rows,
        i -> {
          double[] row = random.doubles(columns + 1).toArray();
          row[columns] = truth.applyAsDouble(row) + noise * random.nextGaussian();
          return row;
        });
  }

  /** Friedman's (1991) test function of the first five columns, whose deviation is 4.9. */
  public static Instances friedman(int rows, int columns, double noise, long seed) {
    return uniform(
        rows,
        columns,
        x ->
            10 * Math.sin(Math.PI * x[0] * x[1])
                + 20 * Math.pow(x[2] - 0.5, 2)
                + 10 * x[3]
                + 5 * x[4],
        noise,
        seed);
  }

  /** A copy with one attribute's values changed. */
  public static Instances mapped(Instances data, int attribute, DoubleUnaryOperator change) {
    Instances copy = new Instances(data);
    copy.forEach(row -> row.setValue(attribute, change.applyAsDouble(row.value(attribute))));
    return copy;
  }

  /** A copy with one more attribute, just before the class. */
  public static Instances with(Instances data, Attribute attribute, IntToDoubleFunction values) {
    Instances copy = new Instances(data);
    int place = data.classIndex();
    copy.insertAttributeAt(attribute, place);
    IntStream.range(0, copy.size())
        .forEach(i -> copy.get(i).setValue(place, values.applyAsDouble(i)));
    return copy;
  }

  public static Instances sparse(Instances data) {
    Instances copy = new Instances(data, data.size());
    data.forEach(row -> copy.add(new SparseInstance(row)));
    return copy;
  }

  /** Each row as many times as its weight says. */
  public static Instances repeated(Instances data) {
    Instances copy = new Instances(data, 0);
    data.forEach(row -> IntStream.range(0, (int) row.weight()).forEach(k -> copy.add(row)));
    copy.forEach(row -> row.setWeight(1));
    return copy;
  }

  /** The weighted standard deviation of an attribute, with the sum of the weights as divisor. */
  public static double deviation(Instances data, int attribute) {
    double total = data.sumOfWeights();
    double mean =
        data.stream().mapToDouble(row -> row.weight() * row.value(attribute)).sum() / total;
    return Math.sqrt(
        data.stream()
                .mapToDouble(row -> row.weight() * Math.pow(row.value(attribute) - mean, 2))
                .sum()
            / total);
  }
}
