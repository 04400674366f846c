package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.RowSource;
import heavylasso.loss.Loss;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Turns the final surface into a prediction in the class's units, with its errors and effects. */
final class Summary {

  /** An error beyond so many scales of its own side is gross, and no part of the mean. */
  private static final double GROSS = 5;

  /** The scale of a side is taken from this quantile, where the normal law has this value. */
  private static final double SIDE = 0.9;

  private static final double NORMAL_SIDE = 1.2816;

  /** Enough to find a shift to the last digit. */
  private static final int HALVINGS = 60;

  private final Validation validation;
  private final Trial winner;
  private final ScaledClass scaled;
  private final Sample trusted;
  private final SplineChoices choices;
  private final double[] response;

  /** The held-out rows with and without those that were set aside in the end. */
  private final Sample heldOut;

  private final Sample checked;

  /** The range of the trusted rows, which may have changed since the contest. */
  private final ScaledClass extent;

  /** Each row's error under the fit that did not see it, standardised. */
  private final double[] errors;

  Summary(Validation validation, Trial winner, Sample trusted, SplineChoices choices) {
    this.validation = validation;
    this.winner = winner;
    this.trusted = trusted;
    this.choices = choices;
    scaled = winner.scaled();
    response = validation.response;
    extent = new ScaledClass(scaled.scale, response, trusted);
    double[] weights = validation.basis.weights();
    heldOut = Sample.of(weights, validation::isHeldOut);
    checked = Sample.of(weights, i -> heldOut.contains(i) && trusted.contains(i));
    errors = new double[response.length];
    Arrays.setAll(errors, i -> scaled.target[i] - winner.fitted()[i]);
  }

  FittedSplines of(Surface standardized, RowSource rows, BitSet aside, List<String> notes) {
    Basis basis = validation.basis;
    Effects effects = new Effects(basis, standardized, trusted);
    List<Effects.Part> singles = effects.singles();
    Curves.Range walls = extent.walls;
    double width = extent.greatest - extent.least;
    boolean straight = winner.order() == Trial.LINE;
    double shift = choices.predictsMean() ? meanShift(walls) : 0;
    Curves curves =
        new Curves(
            scaled.scale,
            standardized.scaled(scaled.unit, scaled.centre),
            straight
                ? new Curves.Range(-Double.MAX_VALUE, Double.MAX_VALUE)
                : new Curves.Range(
                    scaled.scale.apply(extent.least), scaled.scale.apply(extent.greatest)),
            Trends.of(basis, standardized, singles).scaled(scaled.unit, 0),
            new Curves.Range(
                walls.nearest(
                    extent.least < 0 ? extent.least - width : Math.max(0, extent.least - width)),
                walls.nearest(extent.greatest + width)),
            scaled.unit * shift);
    IntToDoubleFunction predicted = i -> walls.nearest(scaled.own(winner.fitted()[i] + shift));
    double[] levels =
        Arrays.stream(winner.fitted()).map(z -> scaled.centre + scaled.unit * z).toArray();
    double[] onScale = Arrays.stream(errors).map(error -> scaled.unit * error).toArray();
    Loss loss = choices.noise().fittedTo(checked.gather(errors), checked, 0);
    return new FittedSplines(
        curves,
        ErrorLaw.of(basis, levels, onScale, checked, heldOut, walls),
        onScale(singles),
        onScale(effects.pairs()),
        effects.moments(),
        new FittedSplines.Tuning(
            straight,
            choices.predictsMean(),
            loss.nu(),
            scaled.unit * loss.scale(),
            2 * checked.mean(i -> Math.abs(response[i] / 2 - predicted.applyAsDouble(i) / 2))),
        loss,
        scaled.unit,
        aside.stream().map(rows::origin).toArray(),
        rows.byOrigin(
            i -> heldOut.contains(i) ? response[i] - predicted.applyAsDouble(i) : Double.NaN),
        List.copyOf(notes));
  }

  /** A size becomes how far it moves the median class, in that class's own units. */
  private List<Effects.Part> onScale(List<Effects.Part> parts) {
    return parts.stream()
        .map(
            part ->
                new Effects.Part(
                    part.attributes(),
                    scaled.own(part.size()) / 2 - scaled.own(-part.size()) / 2,
                    part.average().scaled(scaled.unit, scaled.centre)))
        .toList();
  }

  /**
   * The shift at which the held-out errors add up to 0. For a logarithm that is Duan's smearing.
   * One shift for all rows keeps every effect in its direction.
   */
  private double meanShift(Curves.Range walls) {
    // A long tail looks gross on a scale that leaves it long, so the shortest has a say too.
    List<ScaledClass> scales = ScaledClass.candidates(Transform.AUTO, response, trusted);
    Sample here = ordinary(scaled);
    Sample there = ordinary(scales.get(scales.size() - 1));
    Sample rows =
        Sample.of(checked.shares(), i -> here.contains(i) || there.contains(i) || isPiled(i));
    DoubleSummaryStatistics range = Arrays.stream(rows.gather(errors)).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double shift = low / 2 + high / 2;
      boolean over =
          rows.mean(
                  i ->
                      (walls.nearest(scaled.own(winner.fitted()[i] + shift)) - response[i])
                          / size(i))
              > 0;
      low = over ? low : shift;
      high = over ? shift : high;
    }
    return low;
  }

  /** The held-out rows whose errors are not gross on some scale. */
  private Sample ordinary(ScaledClass on) {
    double[] misses = new double[errors.length];
    Arrays.setAll(
        misses,
        i -> on.target[i] - on.standardized(Math.max(on.least, scaled.own(winner.fitted()[i]))));
    // Gross errors widen the scale by which they are found, so it is taken again without them.
    Sample free = Sample.of(checked.shares(), i -> checked.contains(i) && !isPiled(i));
    return free.rows().length == 0
        ? free
        : ordinary(ordinary(ordinary(free, misses), misses), misses);
  }

  /** Beside a pile of rows at a wall, all others would look gross. */
  private boolean isPiled(int row) {
    return choices.bySquares() && checked.contains(row) && extent.walls.endsAt(response[row]);
  }

  private static Sample ordinary(Sample rows, double[] misses) {
    Quantiles sides = rows.quantiles(misses);
    double middle = sides.at(0.5);
    double low = middle + GROSS * (sides.at(1 - SIDE) - middle) / NORMAL_SIDE;
    double high = middle + GROSS * (sides.at(SIDE) - middle) / NORMAL_SIDE;
    return Sample.of(rows.shares(), i -> rows.contains(i) && misses[i] >= low && misses[i] <= high);
  }

  /** Errors that multiply count relative to the prediction, or a few large rows would decide. */
  private double size(int row) {
    return scaled.scale.transform() == Transform.LOG
        ? Math.exp(scaled.unit * winner.fitted()[row])
        : 1;
  }
}
