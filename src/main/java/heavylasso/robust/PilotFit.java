package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.Response;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rough additive fit that has seen no far cell: a line for each number and a mean for each label,
 * by backfitting under Student weights. It is much quicker than a lasso, and exact enough, since a
 * far cell moves a prediction by many sigmas. The class is standardised in it.
 */
final class PilotFit implements Serializable {
  private static final long serialVersionUID = 1;

  /** It takes the attributes that are most correlated with the class, one for so many rows. */
  private static final int ROWS_AN_ATTRIBUTE = 5;

  private static final int MAX_ATTRIBUTES = 32;
  private static final int SWEEPS = 8;
  private static final double NU = 3;

  /** The ridge of a label's mean, in rows. */
  private static final double RIDGE = 2;

  /** Floor of sigma, in spreads of the class. */
  private static final double MIN_SIGMA = 1e-3;

  /** A sparse column with fewer entries in the sample is passed over. */
  private static final int MIN_ENTRIES = 8;

  private static final double MIN_PARTNER_R_SQUARED = 0.2;

  /** An effect is clear from so many standard errors on. */
  private static final double CLEAR = 3;

  private final Spread classSpread;
  private final ArrayList<Effect> effects = new ArrayList<>();
  private double intercept;
  private double sigma = 1;

  /** These are of the rows of the sample. */
  private final transient double[] residuals;

  private final transient double[] weights;

  /**
   * An attribute as the fit reads it.
   *
   * @param labels how many it has; 0 for a number
   * @param spread a number counts in these, and as missing where it is far
   */
  record Input(int column, int labels, Spread spread) implements Serializable {
    double read(double value) {
      return labels > 0
          ? value
          : Math.abs(spread.score(value)) > Spread.FAR
              ? Double.NaN
              : (value - spread.median()) / spread.unit();
    }
  }

  /**
   * What the fit says of a number's effect beyond one end of its ordinary values.
   *
   * @param slope for each unit of {@link Input#read}, and its standard error
   * @param mean of the values, at which the effect is 0
   * @param deviation of the effect over the ordinary values
   * @param edge the effect in the outermost ordinary rows
   */
  record Trend(
      double slope,
      double error,
      double mean,
      double deviation,
      double edge,
      boolean isClear,
      @Nullable Partner partner)
      implements Serializable {}

  /**
   * The number of the fit that goes most closely with another.
   *
   * @param slope of its regression on that other
   */
  record Partner(Input input, double mean, double deviation, double slope)
      implements Serializable {}

  /** The effect of a gap is 0. */
  private static final class Effect implements Serializable {
    private static final long serialVersionUID = 1;

    final Input input;
    final double[] ofLabel;
    final transient double[] x;
    double mean;
    double slope;
    double squares;

    /** Takes ownership of the values. */
    Effect(Input input, double[] values, double[] weights) {
      this.input = input;
      ofLabel = new double[input.labels];
      x = values;
      if (input.labels == 0) {
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < x.length; i++) {
          x[i] = input.read(x[i]);
          total += Double.isNaN(x[i]) ? 0 : weights[i];
          mean += Double.isNaN(x[i]) ? 0 : weights[i] * x[i];
        }
        mean /= total;
        Arrays.setAll(x, i -> Double.isNaN(x[i]) ? 0 : x[i] - mean);
      }
    }

    double at(double value) {
      double read = input.read(value);
      return Double.isNaN(read)
          ? 0
          : input.labels > 0 ? ofLabel[(int) read] : slope * (read - mean);
    }

    /** One step of backfitting. It returns the weighted squares that it saves beyond chance. */
    double update(double[] residuals, double[] weights) {
      if (input.labels == 0) {
        double product = 0;
        for (int i = 0; i < x.length; i++) {
          product += weights[i] * x[i] * residuals[i];
        }
        squares = Kernels.weightedSquares(x, weights, 0) + Limits.TIE;
        slope += product / squares;
        Kernels.addScaled(residuals, -product / squares, x, 0, x.length);
        return product * product / squares;
      }
      double[] sums = new double[ofLabel.length];
      double[] masses = new double[ofLabel.length];
      for (int i = 0; i < x.length; i++) {
        if (!Double.isNaN(x[i])) {
          sums[(int) x[i]] += weights[i] * residuals[i];
          masses[(int) x[i]] += weights[i];
        }
      }
      double saved = 0;
      for (int label = 0; label < sums.length; label++) {
        sums[label] = (sums[label] - RIDGE * ofLabel[label]) / (masses[label] + RIDGE);
        ofLabel[label] += sums[label];
        saved += masses[label] * (sums[label] * sums[label] - 1 / (masses[label] + RIDGE));
      }
      for (int i = 0; i < x.length; i++) {
        residuals[i] -= Double.isNaN(x[i]) ? 0 : sums[(int) x[i]];
      }
      return saved;
    }
  }

  /** Fits the rows of a sample, whose shares add up to 1. The function gives an input's column. */
  PilotFit(List<Input> inputs, IntFunction<Column> columns, double[] response, double[] shares) {
    classSpread = Spread.of(new DenseColumn(response), shares);
    residuals = Arrays.stream(response).map(this::standardized).toArray();
    weights = new double[residuals.length];
    reweigh(shares);
    double[] gains = new double[inputs.size()];
    for (int k = 0; k < gains.length; k++) {
      Workers.checkInterrupt();
      Column column = columns.apply(inputs.get(k).column);
      gains[k] =
          column.values().length < Math.min(MIN_ENTRIES, residuals.length)
              ? 0
              : -effect(inputs.get(k), column).update(residuals.clone(), weights);
    }
    Arrays.stream(Order.ascending(gains))
        .filter(k -> gains[k] < 0)
        .limit(Math.min(MAX_ATTRIBUTES, residuals.length / ROWS_AN_ATTRIBUTE))
        .mapToObj(inputs::get)
        .forEach(input -> effects.add(effect(input, columns.apply(input.column))));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      effects.forEach(effect -> effect.update(residuals, weights));
      reweigh(shares);
    }
    sigma /= 1 - (double) effects.size() / residuals.length;
  }

  private Effect effect(Input input, Column column) {
    return new Effect(input, dense(column), weights);
  }

  private double[] dense(Column column) {
    double[] values = new double[residuals.length];
    column.addTo(values, 1);
    return values;
  }

  private double standardized(double response) {
    return response == classSpread.median()
        ? 0
        : Limits.bounded((response - classSpread.median()) / classSpread.unit());
  }

  /** The E-step, with the median for the intercept and the median distance for sigma. */
  private void reweigh(double[] shares) {
    double median = Quantiles.median(residuals, shares);
    intercept += median;
    Arrays.setAll(residuals, i -> residuals[i] - median);
    Arrays.setAll(weights, i -> Math.abs(residuals[i]));
    // Where most rows share one class value, the others set the scale.
    double typical = Quantiles.median(weights, shares) / Response.NORMAL_MAD;
    sigma = typical == 0 ? sigma : Math.max(MIN_SIGMA, typical);
    Arrays.setAll(
        weights,
        i -> shares[i] * shares.length / (1 + residuals[i] * residuals[i] / (NU * sigma * sigma)));
  }

  /** That of a number on one side, -1 or 1, from its column in the sample. */
  Trend trend(Input input, Column column, int side) {
    Effect own = effect(input, column);
    double[] rest = residuals.clone();
    own.update(rest, weights);
    double slope =
        own.slope
            + effects.stream()
                .filter(some -> some.input.equals(input))
                .mapToDouble(some -> some.slope)
                .sum();
    double[] values = dense(column);
    double outer = RIDGE;
    double edge = RIDGE * slope * side;
    for (int i = 0; i < rest.length; i++) {
      double size = side * input.spread.score(values[i]);
      if (size > 1 && size <= Spread.FAR && !Double.isNaN(values[i])) {
        outer += weights[i];
        edge += weights[i] * (rest[i] + slope * own.x[i]);
      }
    }
    double error = sigma / Math.sqrt(Math.max(1, own.squares));
    return new Trend(
        slope,
        error,
        own.mean,
        Math.abs(slope) * Math.sqrt(own.squares / Kernels.sum(weights)),
        edge / outer,
        Math.abs(slope) > CLEAR * error || Math.abs(edge) > CLEAR * sigma * Math.sqrt(outer),
        partner(own));
  }

  private @Nullable Partner partner(Effect own) {
    Partner best = null;
    double most = MIN_PARTNER_R_SQUARED;
    double squares = Kernels.dot(own.x, own.x);
    for (Effect other : effects) {
      if (other.input.labels == 0 && other.input.column != own.input.column) {
        double product = Kernels.dot(own.x, other.x);
        double ofOther = Kernels.dot(other.x, other.x);
        double rSquared = product / squares * product / ofOther;
        // Chance alone gives an R^2 of z^2 / n.
        if (rSquared - CLEAR * CLEAR / own.x.length > most) {
          most = rSquared - CLEAR * CLEAR / own.x.length;
          best =
              new Partner(
                  other.input, other.mean, Math.sqrt(ofOther / own.x.length), product / squares);
        }
      }
    }
    return best;
  }

  double sigma() {
    return sigma;
  }

  /** Of any row, in which a far cell counts as missing. */
  double residual(IntToDoubleFunction row, double response) {
    double residual = standardized(response) - intercept;
    for (Effect effect : effects) {
      residual -= effect.at(row.applyAsDouble(effect.input.column));
    }
    return residual;
  }
}
