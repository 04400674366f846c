package heavylasso.form;

import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** All that one attribute adds to a linear model. Its column is NaN for a gap. */
public sealed interface LinearTerm extends Term permits LineTerm, LabelTerm {
  int column();

  /** In the order of the fit's columns. */
  List<Coefficient> coefficients();

  /** What it adds at a value of its column. */
  double at(double value);

  @Override
  default double at(IntToDoubleFunction row) {
    return at(row.applyAsDouble(column()));
  }

  /** What it adds on average in the training rows. */
  default double mean() {
    return usual();
  }

  /** What a gap adds. */
  double missing();

  /** How much it matters. */
  Influence influence(Attribute input);

  @Override
  default IntStream columns() {
    return IntStream.of(column());
  }

  @Override
  default List<Coefficient> coefficients(Encoding encoding, Formula formula) {
    return coefficients();
  }
}
