package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Line;
import heavylasso.data.RowSource;
import heavylasso.form.LineTerm;
import heavylasso.form.LinearForm;
import heavylasso.form.Noise;
import heavylasso.form.Regression;
import heavylasso.math.Workers;
import heavylasso.robust.Mending;
import heavylasso.table.Attribute;
import heavylasso.table.CodedTable;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.EncodingStyle;
import heavylasso.table.Extras;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A fit of a linear scheme on a table in memory.
 *
 * @param table with gaps for its wrong cells
 * @param rows how the table's rows fit the equation
 * @param hints notes on the table, and on what the equation misses
 * @param <F> the fitter's own result
 */
public record LinearFit<F extends LinearFit.Result>(
    TrainingTable table,
    F result,
    Encoder encoder,
    Regression equation,
    RowFits rows,
    List<String> hints) {

  /** What every linear fitter gives. */
  public interface Result {
    Line line();

    default List<Mending> mendings() {
      return List.of();
    }

    /** Over the columns of the fit, of so many rows. */
    Noise noise(long rows);

    /** The size of an ordinary error. */
    double sigma();

    /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
    double weightOf(double residual);

    /** As the caller numbers them. */
    int[] rowsSetAside();

    /**
     * For each of the caller's rows, its residual under a fit without it, or NaN; empty if that is
     * its own.
     */
    double[] heldOut();

    /** The line's value for each of the caller's rows, or NaN; empty if they are not at hand. */
    default double[] sums() {
      return new double[0];
    }
  }

  /**
   * Fits, and checks the table. It fits again if rows were set aside that a cycle explains, or if
   * single days of the year or some gaps stand out.
   */
  public static <F extends Result> LinearFit<F> checked(
      TrainingTable raw, BiFunction<Encoder, RowSource, F> fitter) {
    EncodedTable encoded = raw.encoded(EncodingStyle.LINEAR);
    TrainingTable given = raw.over(encoded);
    MemoryTable table = given.rows();
    LinearFit<F> first = of(given, encoded.encoder(), encoded.source(), fitter);
    CycleCheck cycles = new CycleCheck(table, first.rows, encoded.encoder());
    Extras extras =
        new Extras(
            cycles.singleDays,
            GapCheck.of(
                table,
                () -> first.rows.sample(GapCheck.MOST_ROWS),
                first.rows::residual,
                encoded.encoder()));
    EncodedTable richer = extras.isEmpty() ? encoded : encoded.with(extras);
    LinearFit<F> last =
        !extras.isEmpty() || first.rows.setsAsideAny(cycles.explained)
            ? of(given, richer.encoder(), richer.source(cycles.explained), fitter)
            : first;
    Optional<CaseCheck> cases = CaseCheck.of(last, richer.source());
    List<Attribute> codes =
        CodeCheck.of(table, last.rows, last.encoder, contributions(last.equation, table));
    Optional<LinearFit<F>> coded =
        codes.isEmpty() ? Optional.empty() : last.withCodes(raw, codes, fitter);
    if (coded.isPresent()) {
      return coded.get();
    }
    List<String> traps =
        given.notes(last.rows, last.encoder, last.equation.influences(), time -> last.rows::error);
    return new LinearFit<>(
        given,
        last.result,
        last.encoder,
        new TimeRows(table, last.encoder, 1)
            .widened(
                cases
                    .map(some -> equation(given, last.encoder, last.result, some.noise()))
                    .orElse(last.equation)),
        last.rows,
        Stream.of(
                traps,
                cycles.notes,
                cases.map(CaseCheck::note).stream().toList(),
                CodeCheck.notes(codes))
            .flatMap(List::stream)
            .toList());
  }

  /**
   * The fit with some numbers as labels, if that is clearly better. A user who has set lambda, or
   * who asks for a number's own slope, gets those slopes.
   */
  private Optional<LinearFit<F>> withCodes(
      TrainingTable raw, List<Attribute> codes, BiFunction<Encoder, RowSource, F> fitter) {
    LassoSettings settings = raw.settings();
    BitSet named =
        Ranges.listed(
            Setting.UNPENALIZED.toString(),
            settings.get(Setting.UNPENALIZED),
            raw.rows().schema().names());
    List<Attribute> free =
        codes.stream()
            .filter(
                some ->
                    some.derivation() == null
                        && !named.get(some.index())
                        && !some.equals(encoder.roles().order()))
            .toList();
    if (free.isEmpty()
        || settings.get(Setting.LAMBDA) != Setting.AUTO
        || !settings.get(Setting.LAMBDAS).isEmpty()
        // The copies of a row would vouch for any label that they share.
        || CopyCheck.of(table.rows(), rows, encoder).isPresent()) {
      return Optional.empty();
    }
    MemoryTable coded = raw.rows();
    for (Attribute number : free) {
      coded = CodedTable.of(coded, number);
    }
    String note =
        Display.some(free.stream().map(Attribute::name).toList())
            + " holds whole numbers that act like codes, and was read as labels, which predicts"
            + " better. For a slope instead, name it after -unpenalized.";
    return Optional.of(
            checked(
                new TrainingTable(coded, raw.asked(), settings, raw.classValues(), raw.splits()),
                fitter))
        .filter(
            other ->
                other.summary().heldOutError().model().typical()
                    < LassoTuning.ERROR_WITH_CODES * summary().heldOutError().model().typical())
        .map(
            other ->
                new LinearFit<>(
                    other.table,
                    other.result,
                    other.encoder,
                    other.equation,
                    other.rows,
                    Stream.concat(Stream.of(note), other.hints.stream()).toList()));
  }

  private static <F extends Result> LinearFit<F> of(
      TrainingTable given,
      Encoder encoder,
      RowSource source,
      BiFunction<Encoder, RowSource, F> fitter) {
    F fit = fitter.apply(encoder, source);
    MemoryTable table = given.rows();
    Regression equation = equation(given, encoder, fit, fit.noise(encoder.rows()));
    boolean isHeld = !equation.link().limits().isAll();
    double[] heldOut = isHeld ? fit.heldOut().clone() : fit.heldOut();
    for (int i = 0; isHeld && i < heldOut.length; i++) {
      double actual = table.classColumn().values()[i];
      heldOut[i] = actual - equation.link().predict(actual - heldOut[i], 0);
    }
    try (Workers workers = new Workers(given.settings().get(Setting.NUM_SLOTS))) {
      RowFits rows =
          new RowFits(
              table,
              overEntries(equation, table.schema().size()),
              byColumns(fit, equation, encoder),
              new RowFits.Errors(fit.sigma(), fit::weightOf),
              new RowFits.Origin(encoder.roles().ids(), fit.rowsSetAside(), heldOut),
              workers);
      return new LinearFit<>(given, fit, encoder, equation, rows, List.of());
    }
  }

  /**
   * The predictions that the fit has made by columns, which is quicker than row by row. None if
   * gaps are filled in those, since the equation may fill them otherwise.
   */
  private static double[] byColumns(Result fit, Regression equation, Encoder encoder) {
    if (!equation.mendings().isEmpty()
        || equation.features().stream().anyMatch(some -> encoder.gaps(some.attribute()) > 0)) {
      return new double[0];
    }
    return equation.link().limits().isAll()
        ? fit.sums()
        : Arrays.stream(fit.sums()).map(sum -> equation.link().predict(sum, 0)).toArray();
  }

  /** Each attribute's slope, by its index. */
  private static double[] slopes(Regression equation, int attributes) {
    double[] slopes = new double[attributes];
    equation
        .terms(LineTerm.class)
        .forEach(
            term ->
                slopes[equation.encoding().of(term.column()).attribute().index()] = term.slope());
    return slopes;
  }

  private static Regression equation(
      TrainingTable given, Encoder encoder, Result fit, Noise noise) {
    return LinearForm.of(fit.line(), fit.mendings(), given.limits(fit.rowsSetAside()), encoder)
        .build(noise, encoder::fitted);
  }

  private static CodeCheck.Contribution contributions(Regression equation, MemoryTable table) {
    double[] slopes = slopes(equation, table.schema().size());
    return (number, row) -> slopes[number.index()] * table.row(row).value(number.index());
  }

  /** Predicts a training row, in time proportional to its entries if it is sparse. */
  private static RowFits.Prediction overEntries(Regression equation, int attributes) {
    double[] slopes = slopes(equation, attributes);
    boolean zeroAddsNothing =
        equation.mendings().isEmpty()
            && equation.features().stream()
                .map(some -> some.attribute().kind())
                .allMatch(kind -> kind == Attribute.Kind.NUMBER || kind == Attribute.Kind.DATE);
    return row -> {
      Observation stored = row.observation();
      double sum =
          zeroAddsNothing && stored.entries() < equation.terms().size()
              ? equation.intercept()
              : Double.NaN;
      for (int k = 0; k < stored.entries() && !Double.isNaN(sum); k++) {
        double slope = slopes[stored.attributeOfEntry(k)];
        sum += slope == 0 ? 0 : slope * stored.valueOfEntry(k);
      }
      return Double.isFinite(sum) ? equation.link().predict(sum, 0) : equation.predict(row);
    };
  }

  /** What a model of this fit remembers of its table. */
  public TrainingSchema schema(FittedModel model) {
    return TrainingSchema.of(model, table, new TimeRows(table.rows(), encoder, 1), rows);
  }

  public RowSummary summary() {
    return rows.summary(equation, encoder.wrongValues());
  }
}
