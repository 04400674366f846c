package heavylasso.model;

import java.util.List;
import java.util.stream.IntStream;

/** A trained model of any kind. It is immutable, so any number of threads may predict with it. */
public interface Model {
  String className();

  /** The attributes that it reads. Data to score needs no others. */
  List<Input> inputs();

  double predict(Row row);

  /** The value that the class of a new row stays below with this probability. */
  double quantile(Row row, double probability);

  /** The indices of the attributes that the prediction depends on. */
  default IntStream usedAttributes() {
    return inputs().stream().mapToInt(Input::index);
  }

  /** What a label that training never saw is treated like, in words. */
  default String treatmentOfUnseen(Input input) {
    return "as missing";
  }

  /** The interval that holds a new row's class with this probability. */
  default double[] interval(Row row, double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "The confidence level must be above 0 and below 1, such as 0.95, not "
              + confidence
              + ".");
    }
    return new double[] {quantile(row, (1 - confidence) / 2), quantile(row, (1 + confidence) / 2)};
  }
}
