package heavylasso.model;

import heavylasso.select.StudentQuantiles;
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
    double tail = StudentQuantiles.tailOf(confidence);
    return new double[] {quantile(row, tail), quantile(row, (1 + confidence) / 2)};
  }
}
