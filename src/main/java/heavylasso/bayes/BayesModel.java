package heavylasso.bayes;

import heavylasso.data.ErrorQuantiles;
import heavylasso.form.LinearForm;
import heavylasso.form.Regression;
import heavylasso.form.SlopeCovariance;
import heavylasso.model.EarlierForms;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.FormFormat;
import heavylasso.model.RegressionModel;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Encoding;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * The summaries of a posterior over the attributes, which are saved and used to predict.
 *
 * @param form that of the posterior mean
 * @param positions the length of its vector of coefficients
 * @param slopes in the order of the equation's coefficients
 * @param terms the listed terms and a few runners-up, the most probable first
 * @param attributes for each attribute of the training data, the probability that it matters
 */
public record BayesModel(
    String scheme,
    Regression form,
    int positions,
    List<Slope> slopes,
    List<Term> terms,
    Listing listing,
    List<Choice> choices,
    List<Float> attributes,
    FittedBayes.Run run,
    RowSummary rows,
    List<String> notes)
    implements RegressionModel {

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

  /** The attributes that are more likely to matter than not. */
  @Override
  public IntStream usedAttributes() {
    return IntStream.range(0, attributes.size()).filter(j -> attributes.get(j) > 0.5);
  }

  public double[] coefficients() {
    return form.coefficients(positions);
  }

  @Override
  public double[] merits(int count) {
    return attributes.stream().mapToDouble(probability -> probability).toArray();
  }

  /** The saved fields. {@link #read} must keep the same order. */
  static void write(BayesModel model, FieldWriter out) {
    FormFormat.write(model.form(), out.text(model.scheme()));
    out.whole(model.positions());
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
    String scheme = in.text();
    // Before format 4, the noise stood among the other fields.
    EarlierForms.Equation earlier = in.version() < 4 ? EarlierForms.equation(in) : null;
    LongFunction<Regression> form = earlier == null ? whole(FormFormat.read(in)) : null;
    int positions = earlier == null ? in.whole() : earlier.positions();
    List<Slope> slopes = in.list(() -> new Slope(in.number(), in.number(), in.number()));
    List<Term> terms = in.list(() -> new Term(in.text(), in.whole(), in.number()));
    Listing listing = new Listing(in.whole(), in.whole(), in.number());
    List<Choice> choices = in.list(() -> new Choice(in.list(in::text), in.number()));
    List<Float> attributes = in.list(in::compact);
    form = earlier == null ? form : withNoise(earlier.form(), in);
    FittedBayes.Run run =
        new FittedBayes.Run(
            in.whole(),
            new Convergence(in.number(), in.number()),
            in.number(),
            in.number(),
            in.number(),
            in.list(() -> in.list(in::compact)),
            in.list(() -> in.list(in::compact)));
    RowSummary rows = RowSummary.read(in);
    return new BayesModel(
        scheme,
        Objects.requireNonNull(form).apply(rows.count()),
        positions,
        slopes,
        terms,
        listing,
        choices,
        attributes,
        run,
        rows,
        in.list(in::text));
  }

  private static LongFunction<Regression> whole(Regression form) {
    return rows -> form;
  }

  /** Reads the noise of an earlier format, which still needs the number of rows. */
  private static LongFunction<Regression> withNoise(LinearForm form, FieldReader in) {
    Encoding ofPosterior = in.encoding();
    ErrorQuantiles errors = in.quantiles();
    SlopeCovariance posterior = FormFormat.posterior(in);
    Encoding ofScale = EarlierForms.encodingOfScale(in);
    ErrorDistribution noise = new ErrorDistribution(in.scaleModel(), errors);
    return rows -> form.build(EarlierForms.noise(noise, rows, posterior), ofScale, ofPosterior);
  }
}
