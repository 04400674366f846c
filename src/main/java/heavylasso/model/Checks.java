package heavylasso.model;

import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.math.Interval;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.table.WrongValues;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a fit did not trust, in the class or elsewhere.
 *
 * @param count how many there are
 * @param worst the worst first. After passes, or in a saved model, some are missing.
 */
public record Checks(int count, List<Check> worst) {
  public static final Checks NONE = new Checks(0, List.of());

  /** The model text names so many, and so a saved model keeps them. */
  public static final int NAMED = 3;

  /**
   * A class value is listed from so many times as far off as its own 95% interval reaches, which is
   * 5 sigma of normal noise. Less is enough if its row was set aside.
   */
  private static final double FAR = 2.5;

  private static final double FAR_IF_SET_ASIDE = 1.5;
  private static final double TAIL = 0.025;

  /** A count or an amount within this factor of its mean is not wrong. */
  public static final double GROSS_RATIO = 3;

  /**
   * From so many times the median on, it is the exposure that is suspect in a row with too small a
   * class.
   */
  private static final double FAR_EXPOSURE = 10;

  /** Saved models hold these names. */
  public enum Reason {
    FAR("far from the fit"),
    SET_ASIDE("far from the fit; the row was set aside"),
    LABEL("rows like it have the other label"),
    GAP("far out in its column, and the class does not follow; taken for a gap"),
    MENDED("far out in its column; mended from the rest of its row");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  /**
   * One cell.
   *
   * @param row from 1, as in the training data
   * @param id what its column of ids holds; empty if there is none
   * @param value empty if it was not saved, as is the expected one then. Few are ever read.
   * @param size how far off it is, in about standard deviations
   */
  public record Check(
      int row,
      String id,
      String attribute,
      Supplier<String> value,
      Supplier<String> expected,
      Reason reason,
      double size) {
    /** What a person calls its row. */
    public String name() {
      return id.isEmpty() ? "row " + row : id;
    }

    static Check of(
        long row, Attribute column, double value, double expected, Reason reason, double size) {
      return new Check(
          RowSummary.capped(row + 1),
          "",
          column.name(),
          () -> column.text(value),
          () -> column.isDate() ? column.text(Math.rint(expected)) : Display.number(expected),
          reason,
          size);
    }

    Check named(String other) {
      return new Check(row, other, attribute, value, expected, reason, size);
    }
  }

  /**
   * A row that lies far from the fit.
   *
   * @param place from 0
   * @param cells null if they are not at hand; it then counts as a usual row
   */
  record Outlier(long place, @Nullable Row cells, double actual, double fitted, boolean setAside) {
    /** Empty if its own interval accounts for it, as that of a row with a costly gap does. */
    Optional<Check> check(Regression form, Attribute target) {
      if (!form.outcome().isMeasurement()) {
        return ofOutcome(form, target);
      }
      ResponseTransform transform = form.link().transform();
      double error = Math.abs(transform.residual(actual, fitted));
      double probability = actual > fitted ? 1 - TAIL : TAIL;
      double limit = setAside ? FAR_IF_SET_ASIDE : FAR;
      double reach = Math.abs(form.noise().usualQuantile(probability));
      // Under one scale, no row's interval is narrower than a usual one.
      if (cells != null && (error > limit * reach || !form.noise().errors().scale().isConstant())) {
        double bound = form.quantile(cells, probability, 0);
        reach =
            form.link().limits().endsAt(bound)
                ? reach
                : Math.abs(transform.residual(bound, fitted));
      }
      return error > limit * reach
          ? Optional.of(
              Check.of(
                  place,
                  target,
                  actual,
                  fitted,
                  setAside ? Reason.SET_ASIDE : Reason.FAR,
                  2 * error / reach))
          : Optional.empty();
    }

    /** Its family's guard has judged it already. */
    private Optional<Check> ofOutcome(Regression form, Attribute target) {
      Interval limits = form.link().limits();
      double distance = Math.abs(actual - fitted);
      if (form.outcome().isChance() && limits.endsAt(actual)) {
        return Optional.of(
            new Check(
                RowSummary.capped(place + 1),
                "",
                target.name(),
                // Not lambdas, which would hold on to the row, and so to its whole table.
                target.text(actual)::toString,
                target.text(actual == limits.low() ? limits.high() : limits.low())::toString,
                Reason.LABEL,
                RowSummary.OUTLIER_SIGMAS + distance / (limits.high() - limits.low())));
      }
      Reason reason = setAside ? Reason.SET_ASIDE : Reason.FAR;
      double size = RowSummary.OUTLIER_SIGMAS + Math.log1p(distance);
      if (cells != null && actual < fitted && form.outcome().exposure() >= 0) {
        Feature exposure = form.encoding().of(form.outcome().exposure());
        if (exposure.of(cells) > FAR_EXPOSURE * exposure.missing()) {
          return Optional.of(
              Check.of(
                  place,
                  exposure.attribute(),
                  exposure.of(cells),
                  exposure.missing(),
                  reason,
                  size));
        }
      }
      return Optional.of(Check.of(place, target, actual, fitted, reason, size))
          .filter(
              same -> setAside || actual > GROSS_RATIO * fitted || fitted > GROSS_RATIO * actual);
    }
  }

  /** Those of the wrong values, and some others. The function gives a row's id by its number. */
  static Checks of(
      WrongValues wrong,
      Schema schema,
      List<Check> others,
      long unlisted,
      IntFunction<String> idOf) {
    return new Checks(
        RowSummary.capped(wrong.count() + others.size() + unlisted),
        Stream.concat(
                others.stream(),
                wrong.cells().stream()
                    .map(
                        cell ->
                            Check.of(
                                cell.row(),
                                schema.attribute(cell.column()),
                                cell.value(),
                                cell.expected(),
                                Reason.GAP,
                                cell.size())))
            .sorted(
                Comparator.<Check>comparingDouble(check -> (float) -check.size)
                    .thenComparingInt(Check::row))
            .map(check -> check.named(idOf.apply(check.row)))
            .toList());
  }

  /** Before format 4, they were the rows far from the fit, and the text named no column. */
  static Checks ofOutliers(int count, List<RowSummary.Shown> worst) {
    return new Checks(
        count,
        worst.stream()
            .map(
                row ->
                    new Check(
                        row.number(),
                        row.id(),
                        "",
                        () -> Float.isNaN(row.fitted()) ? "" : Display.number(row.actual()),
                        () -> Float.isNaN(row.fitted()) ? "" : Display.number(row.fitted()),
                        row.weight() == 0 ? Reason.SET_ASIDE : Reason.FAR,
                        0))
            .toList());
  }

  /** That of -checks-csv. A row is called by its id, or else by its number. */
  public TextTable table() {
    return new TextTable(
        List.of("row", "attribute", "value", "expected", "reason"),
        worst.size(),
        k -> {
          Check check = worst.get(k);
          return List.of(
              check.id.isEmpty() ? Integer.toString(check.row) : check.id,
              check.attribute,
              check.value.get(),
              check.expected.get(),
              check.reason.words);
        });
  }

  /** Unless it is to be whole, it holds just what the model text prints. */
  void write(FieldWriter out, boolean whole) {
    out.whole(count)
        .list(
            worst.subList(0, Math.min(worst.size(), whole ? RowSummary.WORST : NAMED)),
            check ->
                out.whole(check.row)
                    .text(whole ? check.id : "")
                    .text(check.attribute)
                    .text(whole ? check.value.get() : "")
                    .text(whole ? check.expected.get() : "")
                    .text(check.reason.name()));
  }

  static Checks read(FieldReader in) {
    return new Checks(
        in.whole(),
        in.list(
            () ->
                new Check(
                    in.whole(),
                    in.text(),
                    in.text(),
                    in.text()::toString,
                    in.text()::toString,
                    Reason.valueOf(in.text()),
                    0)));
  }
}
