package heavylasso.bayes;

import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.LinearModel;
import heavylasso.model.RowSummary;
import heavylasso.model.SavedForm;
import java.util.Arrays;

/** The fields of a {@link BayesModel} in its {@link SavedForm}. */
public final class BayesFormat {

  private BayesFormat() {}

  public static void write(BayesModel model, FieldWriter out) {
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
        .number(model.listing().limit());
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

  public static BayesModel read(FieldReader in) {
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
