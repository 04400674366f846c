package heavylasso.report;

import heavylasso.spline.GridPoint;
import heavylasso.spline.Interaction;
import heavylasso.spline.PartialDependence;
import heavylasso.spline.Profile;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** The values of one attribute in words, as exact as its range calls for. */
record Values(PartialDependence.Variable variable, List<GridPoint> grid) {

  private static final int MOST_SPARE_DIGITS = 3;
  private static final double HOUR = 3.6e6;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365.25 * DAY;

  /** A round distance along the attribute, and its name. */
  record Step(double size, String name) {}

  Values(Profile effect) {
    this(effect.variable(), effect.grid());
  }

  Values(Interaction.Side side) {
    this(side.variable(), side.grid());
  }

  String name() {
    return variable.name();
  }

  private double width() {
    return grid.get(grid.size() - 1).number() - grid.get(0).number();
  }

  String of(int point) {
    return variable.input().kind() == Attribute.Kind.LABEL || variable.cycle() != null
        ? Display.shortName(grid.get(point).label(), Page.LONGEST_NAME)
        : distinct(point);
  }

  /** With the digits that tell the two sides of a step apart. */
  private String distinct(int point) {
    int spare = 0;
    for (int other : new int[] {Math.max(0, point - 1), Math.min(grid.size() - 1, point + 1)}) {
      while (other != point
          && spare < MOST_SPARE_DIGITS
          && of(grid.get(point).number(), spare).equals(of(grid.get(other).number(), spare))) {
        spare++;
      }
    }
    return of(grid.get(point).number(), spare);
  }

  private String of(double number, int spareDigits) {
    if (variable.input().isDate()) {
      String pattern = width() > 10 * DAY ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm";
      return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
          .format(Instant.ofEpochMilli((long) number).atZone(variable.input().displayZone()));
    }
    double shared = width() > 0 ? Math.log10(Math.abs(number) / width()) : 0;
    return Display.number(
        number, 3 + spareDigits + (int) Math.max(0, Math.min(12, Math.ceil(shared))));
  }

  /** A step of which the middle four fifths of the rows span from a few to a few dozen. */
  Step step() {
    double total = grid.stream().mapToDouble(GridPoint::share).sum();
    DoubleSummaryStatistics middle = new DoubleSummaryStatistics();
    double below = 0;
    for (GridPoint point : grid) {
      if (below + point.share() > 0.1 * total && below < 0.9 * total) {
        middle.accept(point.number());
      }
      below += point.share();
    }
    double span = middle.getMax() > middle.getMin() ? middle.getMax() - middle.getMin() : width();
    if (variable.input().isDate()) {
      return span > 2 * YEAR
          ? new Step(YEAR, "year")
          : span > 2 * DAY ? new Step(DAY, "day") : new Step(HOUR, "hour");
    }
    boolean whole = grid.stream().allMatch(at -> at.number() == Math.rint(at.number()));
    double size = Math.max(whole ? 1 : 0, Math.pow(10, Math.floor(Math.log10(span / 3))));
    return new Step(size, Display.number(size, 1));
  }
}
