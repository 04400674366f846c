package heavylasso.model;

import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model that predicts by one linear equation. */
public interface EquationModel extends FittedModel {
  LinearModel equation();

  /** How the size of its errors varies. */
  RowScale scale();

  /** A quantile of a row's error, given the row's scale. */
  double error(Row row, double scale, double probability);

  @Override
  default double quantile(Row row, double probability, double deviation) {
    double sum = equation().sum(row);
    return equation()
        .held(
            sum
                + ErrorDistribution.widened(
                    error(row, scale().at(row, sum), probability), probability, deviation));
  }

  @Override
  default List<Attribute> inputs() {
    return Stream.concat(
            equation().predictors().stream().map(Predictor::input),
            scale().encoding().attributes().stream())
        .distinct()
        .toList();
  }

  @Override
  default IntStream usedAttributes() {
    return equation().predictors().stream().mapToInt(predictor -> predictor.input().index());
  }

  @Override
  default List<Attribute> mended(Row row) {
    return equation().mended(row);
  }

  @Override
  default String className() {
    return equation().className();
  }

  @Override
  default double predict(Row row) {
    return equation().predict(row);
  }

  @Override
  default String treatmentOfUnseen(Attribute input) {
    return equation().treatmentOfUnseen(input);
  }

  @Override
  default List<Influence> influences() {
    return equation().influences();
  }

  @Override
  default Contributions explain(Row row) {
    return equation().explain(row);
  }
}
