package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.spline.Effect;
import heavylasso.spline.GridPoint;
import heavylasso.spline.PartialDependence;
import heavylasso.spline.Profile;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/**
 * The table of {@code -effects-csv}: each point of each curve, and each label, against the average.
 */
final class EffectTable {
  private final List<List<String>> lines = new ArrayList<>();

  private EffectTable() {}

  static TextTable of(SplineModel model) {
    EffectTable table = new EffectTable();
    for (Effect effect : model.effects()) {
      table.add(effect.own());
      if (!Double.isNaN(effect.whenMissing())) {
        table.add(
            effect.own(),
            effect.own().grid().size(),
            "(missing)",
            effect.whenMissing(),
            effect.own().average());
      }
      effect.cycles().forEach(table::add);
    }
    return TextTable.of(List.of("attribute", "value", "effect", "lower", "upper"), table.lines);
  }

  private void add(Profile profile) {
    double average = profile.average();
    for (int k = 0; k < profile.grid().size(); k++) {
      add(
          profile,
          k,
          value(profile.variable(), profile.grid().get(k)),
          profile.predictions().get(k),
          average);
    }
  }

  private void add(Profile profile, int point, String value, double prediction, double average) {
    Interval band =
        profile.band().isKnown() ? profile.interval(point) : new Interval(Double.NaN, Double.NaN);
    List<String> cells = new ArrayList<>(List.of(profile.variable().name(), value));
    cells.addAll(
        TextTable.cells(prediction - average, band.low() - average, band.high() - average));
    lines.add(cells);
  }

  private static String value(PartialDependence.Variable variable, GridPoint point) {
    Attribute input = variable.input();
    if (variable.cycle() == Cycle.SEASON) {
      return List.of("mid ", "late ", "early ").get((int) (Math.round(3 * point.number()) % 3))
          + point.label();
    }
    if (variable.cycle() != null || input.kind() == Attribute.Kind.LABEL) {
      return point.label();
    }
    return input.isDate()
        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            Instant.ofEpochMilli((long) point.number()).atZone(input.displayZone()))
        : Display.exact(point.number());
  }
}
