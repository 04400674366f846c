package heavylasso.model;

import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.RecurringValues;
import heavylasso.data.RowSource;
import heavylasso.data.Splits;
import heavylasso.form.Noise;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Workers;
import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds that the errors of a line cluster in cases that repeat without an id. Each row's held-out
 * error has then been helped by the other rows of its case, so the noise is learned again for new
 * cases.
 *
 * @param note what the user is told
 */
record CaseCheck(Noise noise, String note) {
  /** A longer table has so many cases that a line cannot fit them. */
  private static final int MAX_ROWS = 5000;

  private static final int MAX_ATTRIBUTES = 30;

  /** Kish's design effect from which errors count as clustered. */
  private static final double CLUSTERED = 2.5;

  /** Empty for independent rows. */
  static Optional<CaseCheck> of(LinearFit<?> fit, RowSource source) {
    MemoryTable table = fit.table().rows();
    int[] rows =
        fit.table().isSplitAtRandom() && table.size() <= MAX_ROWS
            ? fit.rows().trusted(MAX_ROWS)
            : new int[0];
    SplittableRandom random = new SplittableRandom(1);
    double rate = 4 / Math.sqrt(rows.length);
    int[] glance = Arrays.stream(rows).filter(i -> random.nextDouble() < rate).toArray();
    List<Integer> repeating =
        fit.encoder()
            .predictors()
            .limit(MAX_ATTRIBUTES)
            .filter(some -> some.kind() == Attribute.Kind.NUMBER && fit.encoder().gaps(some) == 0)
            .map(Attribute::index)
            .filter(j -> repeats(table, glance, j))
            .toList();
    if (repeating.size() < 2) {
      return Optional.empty();
    }
    // Signs, so that no wild row decides.
    double[] signs =
        Arrays.stream(rows).mapToDouble(i -> Math.signum(fit.rows().residual(i))).toArray();
    IntFunction<double[]> values = j -> table.column(rows, j);
    List<Integer> numbers =
        repeating.stream().filter(j -> clusters(signs, Numbering.of(values.apply(j)))).toList();
    return RecurringValues.among(numbers, values)
        .filter(
            found ->
                clusters(signs, found.cases())
                    && Numbering.of(Arrays.stream(rows).mapToDouble(fit.rows()::residual).toArray())
                            .count()
                        > 2 * found.cases().count())
        .map(
            found -> {
              double[] groups = new double[table.size()];
              IntStream.range(0, rows.length)
                  .forEach(k -> groups[rows[k]] = found.cases().numbers()[k]);
              return new CaseCheck(
                  noise(fit, source, groups, found.cases().count()),
                  "The rows seem to repeat "
                      + found.cases().count()
                      + " cases, since the values of "
                      + Display.some(
                          found.columns().stream()
                              .map(j -> table.schema().attribute(j).name())
                              .toList())
                      + " recur together. The intervals are those of new cases. If a column names"
                      + " the cases, give it to -group-by.");
            });
  }

  /**
   * Among 4 sqrt(n) random rows, cases of two rows meet eight times on average, and larger ones
   * more often.
   */
  private static boolean repeats(MemoryTable table, int[] glance, int attribute) {
    return Numbering.of(table.column(glance, attribute)).count() < glance.length;
  }

  private static boolean clusters(double[] signs, Numbering groups) {
    double[] sums = new double[groups.count()];
    IntStream.range(0, signs.length).forEach(k -> sums[groups.numbers()[k]] += signs[k]);
    return Kernels.dot(sums, sums) > CLUSTERED * signs.length;
  }

  /**
   * Leaving out a whole case inflates its errors by 1 / (1 - df / cases), as in generalised
   * cross-validation.
   */
  private static Noise noise(LinearFit<?> fit, RowSource source, double[] groups, int cases) {
    Line line = fit.result().line();
    Dataset data = source.read(new BitSet());
    Function<IntToDoubleFunction, double[]> ofRows =
        own -> IntStream.range(0, data.rows()).map(source::origin).mapToDouble(own).toArray();
    double inflation = 1 / Math.max(0.8, 1 - (line.terms() + 1.0) / cases);
    Design design =
        new Design(
            data.with(new Splits(ofRows.apply(i -> groups[i]), new double[0]))
                .withWeightsOver(Kernels.sum(data.weights()) / data.rows()),
            true,
            Workers.NONE);
    return Noise.ofLine(
        ErrorDistribution.of(
            design,
            ofRows.apply(i -> inflation * fit.rows().residual(i)),
            ofRows.apply(fit.rows()::fitted),
            source.rowsOf(fit.result().rowsSetAside()),
            design.data().gapErrors(line)),
        cases,
        line.terms(),
        null);
  }
}
