package heavylasso.model;

import heavylasso.form.Regression;
import heavylasso.math.Interval;
import heavylasso.table.Encoder;
import heavylasso.table.PassTable;
import heavylasso.table.Row;
import heavylasso.table.TableSample;
import heavylasso.text.Display;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the training rows fit, in bounded space. Unless it is told to keep them, it saves the rows
 * only as densities, but for the few that the model text names.
 *
 * @param count the rows that were learned from
 * @param outliers the rows further than {@link #OUTLIER_SIGMAS} from the fit, or set aside
 * @param shown the worst rows, worst first, and then an even sample of the others
 * @param binned what is left of them in a saved model; null while they are there
 */
public record RowSummary(
    int count,
    int outliers,
    int setAside,
    HeldOutError heldOutError,
    List<Shown> shown,
    @Nullable Binned binned,
    Checks checks) {
  /** One whose checks are still to come. */
  public RowSummary(
      int count, int outliers, int setAside, HeldOutError heldOutError, List<Shown> shown) {
    this(count, outliers, setAside, heldOutError, shown, null, Checks.NONE);
  }

  RowSummary with(Checks other) {
    return new RowSummary(count, outliers, setAside, heldOutError, shown, binned, other);
  }

  /** Student noise with 3 degrees of freedom goes this far in 1.5% of rows. */
  public static final double OUTLIER_SIGMAS = 5;

  /** So many of the worst rows are shown, and so many others. */
  public static final int WORST = 100;

  public static final int SAMPLE = 500;

  /** The model text names so many. */
  static final int NAMED = 5;

  /**
   * One row.
   *
   * @param number from 1, as in the training data
   * @param id what its column of ids holds; empty if there is none
   * @param fitted NaN if it was not saved
   * @param error the residual on the scale on which the class was fitted
   * @param heldOut the residual that it would have if the fit had not seen it; NaN if that is not
   *     known
   */
  public record Shown(
      int number,
      String id,
      float fitted,
      double residual,
      float error,
      float heldOut,
      float weight) {
    /** Of format 1, which has no held-out residuals. */
    private Shown(int number, float fitted, double residual, float weight) {
      this(number, "", fitted, residual, compact(residual), compact(residual), weight);
    }

    /** What a person calls it. */
    public String name() {
      return id.isEmpty() ? "row " + number : id;
    }

    public double actual() {
      return fitted + residual;
    }

    public Shown numbered(int other) {
      return new Shown(other, id, fitted, residual, error, heldOut, weight);
    }

    /** Just what the model text prints. */
    private Shown anonymous() {
      return new Shown(
          number,
          "",
          Float.NaN,
          rounded(residual, 4),
          Float.NaN,
          Float.NaN,
          (float) rounded(weight, 2));
    }
  }

  /** The errors against the fitted values, and the held-out residuals against their predictions. */
  public record Binned(Density fitted, Density heldOut) {}

  /** A float is precise enough to draw, and half the size. */
  public static float compact(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value) ? Double.parseDouble(Display.number(value, digits)) : value;
  }

  /** The saved form holds counts as ints. */
  public static int capped(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }

  /** The same with the checks and the ids of a table that is not in memory. */
  public RowSummary completed(PassTable table, Regression form, Encoder encoder) {
    List<Shown> worst = worst(WORST);
    // Only gaps are worth another pass for the rows' cells.
    boolean hasGaps = form.features().stream().anyMatch(some -> encoder.gaps(some.attribute()) > 0);
    Map<Long, Row> cells =
        hasGaps && !worst.isEmpty()
            ? TableSample.at(table, worst.stream().mapToLong(row -> row.number - 1L).toArray())
            : Map.of();
    List<Checks.Check> far =
        worst.stream()
            .map(
                row ->
                    new Checks.Outlier(
                        row.number - 1L,
                        cells.get(row.number - 1L),
                        // Without the rounding error of the sum that it is held as.
                        new BigDecimal(Interval.ALL.nearest(row.actual()))
                            .round(new MathContext(13))
                            .doubleValue(),
                        row.fitted,
                        row.weight == 0))
            .flatMap(row -> row.check(form, table.schema().classAttribute()).stream())
            .toList();
    Map<Integer, String> ids =
        table.ids(
            Stream.concat(
                    shown.stream().map(Shown::number),
                    encoder.wrongValues().cells().stream().map(cell -> capped(cell.row() + 1)))
                .collect(Collectors.toSet()));
    List<Shown> named =
        shown.stream()
            .map(
                row ->
                    new Shown(
                        row.number,
                        ids.getOrDefault(row.number, ""),
                        row.fitted,
                        row.residual,
                        row.error,
                        row.heldOut,
                        row.weight))
            .toList();
    return new RowSummary(
        count,
        outliers,
        setAside,
        heldOutError,
        named,
        binned,
        Checks.of(
            encoder.wrongValues(),
            table.schema(),
            far,
            Math.max(0, setAside - WORST),
            row -> ids.getOrDefault(row, "")));
  }

  /** The worst outliers, which the model text names. */
  public List<Shown> named() {
    return worst(NAMED);
  }

  public List<Shown> worst(int most) {
    return shown.subList(0, Math.min(Math.min(most, outliers), shown.size()));
  }

  /** Each row's error against its fitted value, or the bins of these. */
  public List<Density.Point> fittedPoints() {
    return binned != null
        ? binned.fitted.points()
        : shown.stream()
            .map(row -> new Density.Point(row.fitted, row.error, row.weight, 1))
            .toList();
  }

  /** Each row's held-out residual against that prediction, or the bins of these. */
  public List<Density.Point> heldOutPoints() {
    return binned != null
        ? binned.heldOut.points()
        : shown.stream()
            .map(row -> new Density.Point(row.actual() - row.heldOut, row.heldOut, row.weight, 1))
            .toList();
  }

  public void write(FieldWriter out) {
    boolean whole = out.keepsRows() && binned == null;
    out.whole(count).whole(outliers).whole(setAside);
    heldOutError.write(out);
    out.list(
        whole ? shown : named().stream().map(Shown::anonymous).toList(),
        row ->
            out.whole(row.number)
                .text(row.id)
                .compact(row.fitted)
                .number(row.residual)
                .compact(row.error)
                .compact(row.heldOut)
                .compact(row.weight));
    out.flag(whole);
    if (!whole) {
      Binned bins =
          binned != null
              ? binned
              : new Binned(Density.of(fittedPoints()), Density.of(heldOutPoints()));
      bins.fitted.write(out);
      bins.heldOut.write(out);
    }
    checks.write(out, whole);
  }

  public static RowSummary read(FieldReader in) {
    RowSummary rows = readRows(in);
    return rows.with(
        in.version() < 4 ? Checks.ofOutliers(rows.outliers, rows.worst(WORST)) : Checks.read(in));
  }

  private static RowSummary readRows(FieldReader in) {
    if (in.version() < 2) {
      return new RowSummary(
          in.whole(),
          in.whole(),
          0,
          HeldOutError.UNKNOWN,
          in.list(() -> new Shown(in.whole(), in.compact(), in.number(), in.compact())));
    }
    return new RowSummary(
        in.whole(),
        in.whole(),
        in.whole(),
        HeldOutError.read(in),
        in.list(
            () ->
                new Shown(
                    in.whole(),
                    in.text(),
                    in.compact(),
                    in.number(),
                    in.compact(),
                    in.compact(),
                    in.compact())),
        in.flag() ? null : new Binned(Density.read(in), Density.read(in)),
        Checks.NONE);
  }
}
