package heavylasso.form;

import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The indicators of some labels, each times its coefficient. The column holds a label's level.
 *
 * @param levels that of each coefficient; -1 for that of a gap
 * @param places for each level, the place of its coefficient, or -1
 * @param usual what the commonest label adds
 * @param unseen what a label that training never saw adds
 * @param gapShare of the training rows, those that lacked a label
 */
@SuppressWarnings("ArrayRecordComponent")
public record LabelTerm(
    int column,
    List<Coefficient> coefficients,
    int[] levels,
    int[] places,
    double usual,
    double missing,
    double unseen,
    double gapShare)
    implements LinearTerm {
  /** For an attribute of so many labels. */
  public static LabelTerm of(
      int column,
      int labels,
      List<Coefficient> coefficients,
      int[] levels,
      double usual,
      double missing,
      double unseen,
      double gapShare) {
    int[] places = new int[labels];
    Arrays.fill(places, -1);
    IntStream.range(0, levels.length)
        .filter(k -> levels[k] >= 0)
        .forEach(k -> places[levels[k]] = k);
    return new LabelTerm(column, coefficients, levels, places, usual, missing, unseen, gapShare);
  }

  @Override
  public double at(double level) {
    return Double.isNaN(level)
        ? missing
        : level < 0
            ? unseen
            : places[(int) level] < 0 ? 0 : coefficients.get(places[(int) level]).value();
  }

  /**
   * The mean of a label with the share s has the error sigma / sqrt(n s). A new one is as unknown
   * as the effects vary.
   */
  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    double level = row.applyAsDouble(column);
    if (Double.isNaN(level) && gapShare > 0) {
      return errorOfMean / Math.sqrt(gapShare);
    }
    if (!(level >= 0)) {
      return Math.hypot(Coefficient.deviation(coefficients), at(row) - mean());
    }
    double share = places[(int) level] < 0 ? 0 : coefficients.get(places[(int) level]).share();
    return share > 0 ? errorOfMean / Math.sqrt(share) : errorOfMean;
  }

  @Override
  public double mean() {
    return coefficients.stream().mapToDouble(some -> some.share() * some.value()).sum();
  }

  @Override
  public Influence influence(Attribute input) {
    return new Influence(input, Coefficient.deviation(coefficients), 0);
  }

  @Override
  public Expression expression(Encoding encoding) {
    Expression level = new Expression.Input(encoding.of(column).attribute());
    long[] keys =
        LongStream.range(0, places.length).filter(key -> places[(int) key] >= 0).toArray();
    RandomEffect table =
        new RandomEffect(
            CellGrid.POINT.with(new Axis.Levels(column, places.length)),
            keys,
            Arrays.stream(keys)
                .mapToDouble(key -> coefficients.get(places[(int) key]).value())
                .toArray(),
            0);
    return Expression.Operator.IF_GAP.of(
        level,
        Expression.of(missing),
        Expression.Operator.IF_LESS.of(
            level,
            Expression.of(0),
            Expression.of(unseen),
            new Expression.Lookup(table, List.of(level))));
  }
}
