package heavylasso.weka.encode;

import heavylasso.data.Kernels;
import heavylasso.data.RowWeights;
import heavylasso.data.Workers;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.UnsupportedClassTypeException;
import weka.core.WekaException;

/** The rows that a fit learns from: those with a class and a weight above 0. */
final class TrainingRows {
  private final Instances data;

  /** Each row's index in the caller's data. */
  final int[] origins;

  final double[] response;
  final double[] weights;
  final int withoutClass;
  final int withoutWeight;

  /** The number of cells that the caller's rows store. */
  final long entries;

  TrainingRows(Instances data, Workers workers) throws WekaException {
    requireNumericClass(data);
    this.data = data;
    double[] given = new double[data.size()];
    double[] classes = new double[data.size()];
    LongAdder cells = new LongAdder();
    LongAdder absent = new LongAdder();
    workers.split(
        given.length,
        Workers.OBJECT_WORK * given.length,
        (from, to) -> {
          int classIndex = data.classIndex();
          long stored = 0;
          for (int i = from; i < to; i++) {
            Instance row = data.get(i);
            stored += row.numValues();
            classes[i] = row.value(classIndex);
            given[i] = row.weight();
            if (Double.isNaN(classes[i])) {
              absent.increment();
              given[i] = Math.min(0, given[i]);
            }
          }
          cells.add(stored);
        });
    entries = cells.sum();
    int missing = absent.intValue();
    withoutClass = missing;
    if (missing == given.length) {
      throw new WekaException(
          "Not enough training instances: no row has a value for the class "
              + Display.quoted(data.classAttribute().name())
              + ". Add rows, or choose another class.");
    }
    origins = RowWeights.positiveRows(given);
    withoutWeight = given.length - missing - origins.length;
    response = ofOrigins(classes);
    weights = ofOrigins(given);
    boolean finite = Double.isFinite(Kernels.sum(response));
    for (int row = 0; row < response.length && !finite; row++) {
      requireNotInfinite(response[row], data.classAttribute(), row);
    }
  }

  private double[] ofOrigins(double[] all) {
    return origins.length == all.length
        ? all
        : Arrays.stream(origins).mapToDouble(i -> all[i]).toArray();
  }

  Instance get(int row) {
    return data.get(origins[row]);
  }

  int count() {
    return origins.length;
  }

  void requireNotInfinite(double value, Attribute attribute, int row) {
    if (Double.isInfinite(value)) {
      throw Encoding.infinite(attribute, origins[row] + 1L);
    }
  }

  static void requireNumericClass(Instances data) throws WekaException {
    if (data.classIndex() < 0) {
      throw new WekaException(
          "No class attribute is set. Choose the numeric attribute to predict.");
    }
    Attribute target = data.classAttribute();
    if (!target.isNumeric()) {
      throw new UnsupportedClassTypeException(
          "The class must be numeric, but "
              + Display.quoted(target.name())
              + " is a "
              + Attribute.typeToString(target)
              + " attribute. "
              + diagnosis(target)
              + "Choose another class with -c <name>, or in the Explorer from the list above"
              + " Start.");
    }
  }

  private static String diagnosis(Attribute target) {
    List<String> labels =
        IntStream.range(0, target.isRelationValued() ? 0 : target.numValues())
            .mapToObj(target::value)
            .toList();
    List<String> odd = labels.stream().filter(label -> !DecimalMark.POINT.isPlain(label)).toList();
    List<String> words = odd.stream().filter(label -> !Cells.isNumber(Cells.trim(label))).toList();
    if (odd.isEmpty() || labels.size() < 4 || 4 * words.size() > labels.size()) {
      return "";
    }
    String first = Cells.trim((words.isEmpty() ? odd : words).get(0));
    boolean readable = words.isEmpty() || Cells.isMissing(first) || Cells.isPlaceholder(first);
    return "Its values are nearly all numbers, but "
        + Display.quoted(first)
        + " made it text: mend that value"
        + (readable ? ", or open the file with HeavyLassoCSVLoader. " : ". ");
  }
}
