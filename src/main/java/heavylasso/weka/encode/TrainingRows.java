package heavylasso.weka.encode;

import heavylasso.data.RowWeights;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.UnsupportedClassTypeException;
import weka.core.WekaException;

/** The rows that a fit learns from: those with a class and a weight above 0. */
final class TrainingRows {
  final Instance[] instances;

  /** Each row's index in the caller's data. */
  final int[] origins;

  final double[] response;
  final double[] weights;
  final int withoutClass;
  final int withoutWeight;

  TrainingRows(Instances data) throws WekaException {
    requireNumericClass(data);
    int classIndex = data.classIndex();
    double[] given = new double[data.size()];
    double[] classes = new double[data.size()];
    int missing = 0;
    for (int i = 0; i < given.length; i++) {
      Instance row = data.get(i);
      classes[i] = row.value(classIndex);
      boolean absent = Double.isNaN(classes[i]);
      missing += absent ? 1 : 0;
      given[i] = absent && row.weight() >= 0 ? 0 : row.weight();
    }
    withoutClass = missing;
    if (missing == given.length) {
      throw new WekaException(
          "Not enough training instances: no row has a value for the class "
              + Display.quoted(data.classAttribute().name())
              + ". Add rows, or choose another class.");
    }
    origins = RowWeights.positiveRows(given);
    withoutWeight = given.length - missing - origins.length;
    instances = Arrays.stream(origins).mapToObj(data::get).toArray(Instance[]::new);
    response = Arrays.stream(origins).mapToDouble(i -> classes[i]).toArray();
    weights = Arrays.stream(origins).mapToDouble(i -> given[i]).toArray();
    for (int row = 0; row < response.length; row++) {
      requireNotInfinite(response[row], data.classAttribute(), row);
    }
  }

  int count() {
    return origins.length;
  }

  void requireNotInfinite(double value, Attribute attribute, int row) {
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(attribute.name())
              + " is infinite in row "
              + (origins[row] + 1)
              + ". Replace the value with a number, or mark it as missing.");
    }
  }

  private static void requireNumericClass(Instances data) throws WekaException {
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
