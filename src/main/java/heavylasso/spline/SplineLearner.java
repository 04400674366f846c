package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.RowWeights;
import heavylasso.math.Workers;
import heavylasso.model.CodeCheck;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Learner;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.text.Display;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splines on a table: encodes it, fits the surface, and tabulates each effect. */
public final class SplineLearner implements Learner<SplineModel> {

  /** The columns, their standardised copy, a line's copy, and the terms of a fit. */
  private static final int COPIES = 8;

  @Override
  public Training<SplineModel> train(
      String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress) {
    EncodedTable encoded = EncodedTable.forSplines(table, settings);
    Encoder encoder = encoded.encoder();
    FittedSplines fit = fit(encoded, settings, progress);
    progress.accept("describing the effects");
    SplineModel.Function function =
        new SplineModel.Function(
            encoder.encoding(fit.usedColumns(), column -> 0), fit.curves(), fit.errors());
    RowFits rows =
        new RowFits(
            table,
            function::predict,
            new RowFits.Errors(
                fit.curves().transform()::residual, fit.summary().sigma(), fit::rowWeight),
            new RowFits.Origin(encoder.ids(), fit.rowsSetAside(), fit.heldOut()),
            Workers.NONE);
    List<Observation> trusted =
        IntStream.range(0, table.size()).filter(rows::isTrusted).mapToObj(table::row).toList();
    EffectTables tables =
        new EffectTables(
            fit.curves(),
            function.encoding(),
            Collections.unmodifiableList(trusted),
            new RowWeights(trusted.stream().mapToDouble(Observation::weight).toArray()).shares());
    SplineModel model =
        new SplineModel(
            scheme,
            table.schema().classAttribute().name(),
            function,
            fit.singles().stream().map(part -> tables.effect(part, fit.cycles())).toList(),
            fit.pairs().stream().map(tables::interaction).toList(),
            fit.moments(),
            fit.summary(),
            rows.summary(),
            Stream.of(
                    fit.notes(),
                    encoder.notes(false),
                    CodeCheck.of(table, rows, encoder, contributions(table, function, fit)))
                .flatMap(List::stream)
                .toList());
    return new Training<>(model, TrainingSchema.of(model, table, encoder.leftOut()), rows, null);
  }

  private static CodeCheck.Contribution contributions(
      MemoryTable table, SplineModel.Function function, FittedSplines fit) {
    Map<Integer, Map<String, Double>> byRow = new HashMap<>();
    return (attribute, row) ->
        byRow
            .computeIfAbsent(row, i -> function.explain(table.row(i), fit.moments()).parts())
            .getOrDefault(attribute.name(), 0.0);
  }

  public static FittedSplines fit(
      EncodedTable encoded, LassoSettings settings, Consumer<String> progress) {
    return SplineFitter.fit(
        encoded.source(),
        encoded.encoder().features(),
        settings,
        directions(settings, encoded.encoder()),
        progress);
  }

  /** For each column, 1 if its effect may only rise, -1 if it may only fall, and otherwise 0. */
  private static int[] directions(LassoSettings settings, Encoder encoder) {
    List<Feature> features = encoder.features();
    int[] ofAttribute = Monotonicity.of(settings, encoder.schema().size());
    for (Feature feature : features) {
      Attribute attribute = feature.attribute();
      if (feature.role() == Feature.Role.LABEL && ofAttribute[attribute.index()] != 0) {
        throw new IllegalArgumentException(
            (ofAttribute[attribute.index()] > 0 ? Setting.INCREASING : Setting.DECREASING)
                + " names attribute "
                + (attribute.index() + 1)
                + ", "
                + Display.quoted(attribute.name())
                + ", whose labels have no order. Take it out of the range, or make it numeric.");
      }
    }
    return features.stream()
        .mapToInt(f -> f.isAmount() ? ofAttribute[f.attribute().index()] : 0)
        .toArray();
  }

  @Override
  public void write(SplineModel model, FieldWriter out) {
    SplineFormat.write(model, out);
  }

  @Override
  public SplineModel read(FieldReader in) {
    return SplineFormat.read(in);
  }

  @Override
  public int copiesOfData(LassoSettings settings) {
    return COPIES;
  }
}
