package heavylasso.bayes;

import heavylasso.model.EquationModel;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.LinearModel;
import heavylasso.model.RowScale;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Row;
import java.util.Arrays;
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
    RowScale scale,
    FittedBayes.Run run,
    RowSummary rows,
    List<String> notes)
    implements EquationModel {

  /** A term that is not listed is still shown from this probability on. */
  public static final double WORTH_SHOWING = 0.1;

  /** A column by its name and its place among the coefficients, with its standard deviation. */
  public record Term(String name, int position, double deviation) {}

  /** The first count terms, out of all candidates, keep the false discovery rate within limit. */
  public record Listing(int count, int candidates, double fdr) {}

  /** Terms so alike that the data cannot tell which matters, and the probability that one does. */
  public record Choice(List<String> names, double probability) {}

  public Slope slope(Term term) {
    return slopes.get(term.position);
  }

  @Override
  public List<Attribute> inputs() {
    return Stream.concat(EquationModel.super.inputs().stream(), encoding.attributes().stream())
        .distinct()
        .toList();
  }

  /** The attributes that are more likely to matter than not. */
  @Override
  public IntStream usedAttributes() {
    return IntStream.range(0, attributes.size()).filter(j -> attributes.get(j) > 0.5);
  }

  @Override
  public double error(Row row, double rowScale, double probability) {
    return predictive.quantile(encoding.read(row), rowScale, probability);
  }

  @Override
  public double[] merits(int count) {
    return attributes.stream().mapToDouble(probability -> probability).toArray();
  }

  /** The saved fields. {@link #read} must keep the same order. */
  static void write(BayesModel model, FieldWriter out) {
    model.equation().write(out.text(model.scheme()));
    out.list(
        model.slopes(),
        slope ->
            out.number(slope.probability())
                .number(slope.meanIfIncluded())
                .number(slope.deviationIfIncluded()));
    out.list(
        model.terms(),
        term -> out.text(term.name()).whole(term.position()).number(term.deviation()));
    out.whole(model.listing().count())
        .whole(model.listing().candidates())
        .number(model.listing().fdr());
    out.list(
        model.choices(),
        choice -> {
          out.list(choice.names(), out::text);
          out.number(choice.probability());
        });
    out.list(model.attributes(), out::compact);
    out.encoding(model.encoding());
    Predictive predictive = model.predictive();
    Arrays.stream(predictive.noise().table()).forEach(out::number);
    out.number(predictive.unit())
        .list(
            predictive.columns(),
            column -> out.whole(column.column()).number(column.mean()).number(column.deviation()));
    out.list(predictive.covariance(), out::number);
    out.number(predictive.remainingVariance());
    model.scale().write(out);
    FittedBayes.Run run = model.run();
    out.whole(run.samples())
        .number(run.convergence().rHat())
        .number(run.convergence().effectiveSize());
    out.number(run.nu()).number(run.sigma()).number(run.size());
    out.list(run.sizes(), chain -> out.list(chain, out::compact));
    out.list(run.sigmas(), chain -> out.list(chain, out::compact));
    model.rows().write(out);
    out.list(model.notes(), out::text);
  }

  static BayesModel read(FieldReader in) {
    return new BayesModel(
        in.text(),
        LinearModel.read(in),
        in.list(() -> new Slope(in.number(), in.number(), in.number())),
        in.list(() -> new BayesModel.Term(in.text(), in.whole(), in.number())),
        new BayesModel.Listing(in.whole(), in.whole(), in.number()),
        in.list(() -> new BayesModel.Choice(in.list(in::text), in.number())),
        in.list(in::compact),
        in.encoding(),
        new Predictive(
            in.quantiles(),
            in.number(),
            in.list(() -> new Predictive.UncertainColumn(in.whole(), in.number(), in.number())),
            in.list(in::number),
            in.number()),
        RowScale.read(in),
        new FittedBayes.Run(
            in.whole(),
            new Convergence(in.number(), in.number()),
            in.number(),
            in.number(),
            in.number(),
            in.list(() -> in.list(in::compact)),
            in.list(() -> in.list(in::compact))),
        RowSummary.read(in),
        in.list(in::text));
  }
}
