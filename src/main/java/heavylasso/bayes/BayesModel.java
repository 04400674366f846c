package heavylasso.bayes;

import heavylasso.model.EquationModel;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The summaries of a posterior over the attributes, which are saved and used to predict.
 *
 * @param equation the posterior mean
 * @param slopes in the order of the equation's coefficients
 * @param terms the listed terms and a few runners-up, the most probable first
 * @param attributes for each attribute of the training data, the probability that it matters
 * @param encoding the columns that the predictive distribution reads
 */
public record BayesModel(
    String scheme,
    LinearModel equation,
    List<Slope> slopes,
    List<Term> terms,
    Listing listing,
    List<Choice> choices,
    List<Float> attributes,
    Encoding encoding,
    Predictive predictive,
    FittedBayes.Run run,
    RowSummary rows,
    List<String> notes)
    implements EquationModel {

  /** A column by its name and its place among the coefficients, with its standard deviation. */
  public record Term(String name, int position, double deviation) {}

  /** The first count terms, out of all candidates, keep the false discovery rate within limit. */
  public record Listing(int count, int candidates, double limit) {}

  /** Terms so alike that the data cannot tell which matters, and the probability that one does. */
  public record Choice(List<String> names, double probability) {}

  public Slope slope(Term term) {
    return slopes.get(term.position);
  }

  @Override
  public List<Attribute> inputs() {
    return Stream.concat(
            equation.predictors().stream().map(Predictor::input),
            encoding.features().stream().map(Feature::attribute))
        .distinct()
        .toList();
  }

  /** The attributes that are more likely to matter than not. */
  @Override
  public IntStream usedAttributes() {
    return IntStream.range(0, attributes.size()).filter(j -> attributes.get(j) > 0.5);
  }

  @Override
  public double quantile(Row row, double probability) {
    return predict(row) + predictive.quantile(encoding.read(row), probability);
  }

  @Override
  public double[] merits(int count) {
    return attributes.stream().mapToDouble(probability -> probability).toArray();
  }
}
