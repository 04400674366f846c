package heavylasso.spline;

import heavylasso.data.RowSource;
import heavylasso.form.HingeTerm;
import heavylasso.form.LevelTerm;
import heavylasso.form.Regression;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.model.CodeCheck;
import heavylasso.model.RowFits;
import heavylasso.model.RowSummary;
import heavylasso.model.TimeRows;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.model.TrainingTable;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a model of a fit: how its rows fit, the tables of its effects, and its notes. */
final class SplineDescription {
  final RowFits rows;
  final Regression form;
  private final TrainingTable given;
  private final MemoryTable table;
  private final Encoder encoder;
  private final RowSource source;
  private final Columns columns;
  private final FittedSplines fit;

  private final Encoding encoding;
  private final Workers workers;

  SplineDescription(
      TrainingTable given, Encoder encoder, RowSource source, FittedSplines fit, Workers workers) {
    // Beside a level that fills in, the rows have been held out at random.
    this.given =
        Optional.ofNullable(fit.curves().level())
            .filter(level -> level.past().length > 0)
            .map(level -> given.unordered())
            .orElse(given);
    this.encoder = encoder;
    this.source = source;
    this.fit = fit;
    this.workers = workers;
    table = given.rows();
    columns = new Columns(source.peek().columns(), source.peek().rows());
    form = fit.form(encoder);
    encoding = form.encoding();
    double[] predictions = fit.curves().predict(columns);
    rows =
        new RowFits(
            table,
            form::predict,
            source.byOrigin(i -> predictions[i]),
            new RowFits.Errors(fit.curves()::error, fit.summary().sigma(), fit.rowWeight()),
            new RowFits.Origin(encoder.roles().ids(), fit.rowsSetAside(), fit.heldOut()),
            workers);
  }

  /** For a table in memory. */
  Training<SplineModel> of(String scheme) {
    return of(
        scheme,
        rows.summary(form, encoder.wrongValues()),
        List.of(),
        new TimeRows(table, encoder, 1),
        rows);
  }

  /**
   * For a sample, with what passes have found in its whole table. That has no detail of each row.
   */
  Training<SplineModel> of(
      String scheme,
      RowSummary summary,
      List<String> notes,
      TimeRows latest,
      @Nullable RowFits detail) {
    EffectTables tables = new EffectTables(fit, encoding, table, given.splits());
    Supplier<List<String>> codes =
        workers.start(() -> CodeCheck.notes(CodeCheck.of(table, rows, encoder, contributions())));
    Supplier<List<Interaction>> interactions = workers.start(tables::interactions);
    List<Effect> effects = tables.effects(workers);

    List<String> traps =
        given.notes(
            rows,
            encoder,
            effects.stream().map(Effect::influence).toList(),
            fit.outlook() == null ? this::errorsWithoutTrend : null);
    SplineModel model =
        new SplineModel(
            scheme,
            form,
            effects,
            interactions.get(),
            fit.summary(),
            fit.outlook(),
            summary,
            Stream.of(fit.notes(), notes, encoder.notes(), traps, codes.get())
                .flatMap(List::stream)
                .toList());
    return new Training<>(model, TrainingSchema.of(model, given, latest, rows), detail, null);
  }

  /** Adds what a date or number gives by its size, beyond its median's, and not by its cycles. */
  private IntToDoubleFunction errorsWithoutTrend(Attribute time) {
    Predicate<Feature> amounts = feature -> feature.isAmount() && feature.attribute().equals(time);
    Surface trend = reading(amounts);
    return i -> {
      IntToDoubleFunction row = encoding.read(table.row(i));
      return rows.error(i) + trend.at(row) - trend.at(replaced(row, amounts, Feature::missing));
    };
  }

  private Surface reading(Predicate<Feature> features) {
    return fit.curves().surface().reading(column -> features.test(encoding.of(column)));
  }

  /** A row in which some features have other values. */
  private IntToDoubleFunction replaced(
      IntToDoubleFunction row, Predicate<Feature> which, ToDoubleFunction<Feature> value) {
    return column ->
        which.test(encoding.of(column))
            ? value.applyAsDouble(encoding.of(column))
            : row.applyAsDouble(column);
  }

  private CodeCheck.Contribution contributions() {
    Map<Attribute, double[]> known = new HashMap<>();
    return (attribute, row) -> known.computeIfAbsent(attribute, this::contributionsOf)[row];
  }

  /** Each of its terms is shared equally among the attributes that it reads. */
  private double[] contributionsOf(Attribute attribute) {
    double[] values = new double[columns.rows()];
    for (Term term : form.terms()) {
      List<Attribute> own = form.attributes(term);
      if (own.contains(attribute) && !(term instanceof LevelTerm)) {
        double[] part =
            term instanceof HingeTerm hinges
                ? hinges.product().at(columns, hinges.coefficient())
                : ((TableTerm) term).table().at(columns);
        Kernels.addScaled(values, 1.0 / own.size(), part, 0, values.length);
      }
    }
    return source.byOrigin(i -> values[i]);
  }
}
