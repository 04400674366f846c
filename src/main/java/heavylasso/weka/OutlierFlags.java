package heavylasso.weka;

import heavylasso.model.RowFits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/** The three attributes that the outlier filter adds, just before the class if that is last. */
public final class OutlierFlags {
  private static final int ADDED = 3;

  private OutlierFlags() {}

  /** Weka's tools take the last attribute for the class, so a class that is last stays last. */
  private static int place(Instances input) {
    int count = input.numAttributes();
    return input.classIndex() == count - 1 ? count - 1 : count;
  }

  public static Instances header(Instances input) {
    Instances header = new Instances(input, 0);
    int place = place(input);
    header.insertAttributeAt(new Attribute(unused("residual", input)), place);
    header.insertAttributeAt(new Attribute(unused("weight", input)), place + 1);
    header.insertAttributeAt(
        new Attribute(unused("outlier", input), List.of("no", "yes")), place + 2);
    return header;
  }

  private static String unused(String name, Instances input) {
    return input.attribute(name) == null ? name : unused("lasso_" + name, input);
  }

  /** The flags are computed from the class, so a learner that saw them would see the answer. */
  public static boolean wouldReachLearner() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> Classifier.class.isAssignableFrom(frame.getDeclaringClass())));
  }

  public static Instances blank(Instances data) {
    return extended(data, row -> new double[] {Double.NaN, Double.NaN, Double.NaN});
  }

  public static Instances flagged(Instances data, RowFits rows, double sigmas) {
    return extended(
        data,
        row -> {
          double residual = rows.residual(row);
          double outlier =
              Double.isNaN(residual) ? Double.NaN : rows.isOutlier(row, sigmas) ? 1 : 0;
          return new double[] {residual, rows.weight(row), outlier};
        });
  }

  private static Instances extended(Instances data, IntFunction<double[]> flags) {
    Instances result = header(data);
    int place = place(data);
    for (int i = 0; i < data.size(); i++) {
      Instance row = data.get(i);
      double[] values = Arrays.copyOf(row.toDoubleArray(), result.numAttributes());
      System.arraycopy(values, place, values, place + ADDED, data.numAttributes() - place);
      System.arraycopy(flags.apply(i), 0, values, place, ADDED);
      result.add(
          row instanceof SparseInstance
              ? new SparseInstance(row.weight(), values)
              : new DenseInstance(row.weight(), values));
    }
    return result;
  }
}
