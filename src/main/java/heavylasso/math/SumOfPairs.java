package heavylasso.math;

import java.util.Collection;

/** Collects numbers, and gives the sum of the products of each with each other one. */
public final class SumOfPairs {
  private double sum;
  private double squares;
  private double count;

  public void add(double value) {
    sum += value;
    squares += value * value;
    count++;
  }

  public double sum() {
    return sum;
  }

  public double count() {
    return count;
  }

  /** Each pair counts in both orders, as in the variance of a sum. */
  public double products() {
    return sum * sum - squares;
  }

  public double pairs() {
    return count * (count - 1);
  }

  /** Over the pairs within each of some groups; 0 if there are none. */
  public static double meanProduct(Collection<SumOfPairs> groups) {
    return groups.stream().mapToDouble(SumOfPairs::products).sum()
        / Math.max(1, groups.stream().mapToDouble(SumOfPairs::pairs).sum());
  }
}
