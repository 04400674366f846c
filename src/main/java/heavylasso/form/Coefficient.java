package heavylasso.form;

import java.util.Comparator;
import java.util.List;

/**
 * One number of an equation, with the name of what it multiplies.
 *
 * @param standardized the value times the standard deviation of that; NaN for a cell of a table
 * @param position its place among a linear scheme's coefficients; -1 if it has none
 * @param share of the rows that have its label; 0 for a number, and in format 1
 */
public record Coefficient(
    String name, double value, double standardized, int position, double share) {
  /** By their standardised values, and then the cells of tables. */
  public static final Comparator<Coefficient> LARGEST_FIRST =
      Comparator.comparingDouble(
          some -> Double.isNaN(some.standardized) ? 1 : -Math.abs(some.standardized));

  public Coefficient(String name, double value, double standardized) {
    this(name, value, standardized, -1, 0);
  }

  /** The standard deviation of the sum of some indicators that exclude each other. */
  static double deviation(List<Coefficient> indicators) {
    double unit =
        indicators.stream().mapToDouble(some -> Math.abs(some.standardized)).max().orElse(0);
    if (indicators.size() < 2 || unit == 0) {
      return unit;
    }
    double variance = 0;
    double mean = 0;
    for (Coefficient some : indicators) {
      double part = some.share * some.value / unit;
      variance += Math.pow(some.standardized / unit, 2) - 2 * mean * part;
      mean += part;
    }
    return unit * Math.sqrt(Math.max(0, variance));
  }
}
