package heavylasso.form;

import heavylasso.table.Encoding;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One part of a model's sum. A row is given as a function of the {@link Encoding}'s column. */
public sealed interface Term permits LinearTerm, HingeTerm, TableTerm, LevelTerm, UnknownSlope {
  /** The columns that it reads. */
  IntStream columns();

  double at(IntToDoubleFunction row);

  /** What it adds in a usual row. An explanation starts from there. */
  double usual();

  /** What it adds beyond that. */
  default double part(IntToDoubleFunction row) {
    return at(row) - usual();
  }

  /**
   * How unsure its value is at a row: the standard error, given all other terms. For a slope that
   * is sigma |x - mean| / (sd(x) sqrt(n)).
   *
   * @param errorOfMean sigma / sqrt(n)
   */
  double error(IntToDoubleFunction row, double errorOfMean);

  Expression expression(Encoding encoding);

  /** The formula prints any numbers in their names. */
  List<Coefficient> coefficients(Encoding encoding, Formula formula);
}
