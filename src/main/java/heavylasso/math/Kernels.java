package heavylasso.math;

import java.util.Arrays;
import java.util.List;

/**
 * The inner loops. HotSpot vectorises element-wise loops but never reorders a sum of doubles, so
 * the sums here run several independent accumulators. They reach 0.7 to 0.9 of the speed of a plain
 * read, so the Vector API, which needs a JVM flag, has little to add.
 */
public final class Kernels {
  private Kernels() {}

  public static double sum(double[] x) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += x[i];
      s1 += x[i + 1];
      s2 += x[i + 2];
      s3 += x[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] x, double[] y) {
    return weightedSum(x, y, 0);
  }

  /** The sum of weight times (x - centre). */
  public static double weightedSum(double[] x, double[] weights, double centre) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += weights[i] * (x[i] - centre);
      s1 += weights[i + 1] * (x[i + 1] - centre);
      s2 += weights[i + 2] * (x[i + 2] - centre);
      s3 += weights[i + 3] * (x[i + 3] - centre);
    }
    for (; i < x.length; i++) {
      s0 += weights[i] * (x[i] - centre);
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The sum of weight times (x - centre) squared. */
  public static double weightedSquares(double[] x, double[] weights, double centre) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += weights[i] * (x[i] - centre) * (x[i] - centre);
      s1 += weights[i + 1] * (x[i + 1] - centre) * (x[i + 1] - centre);
      s2 += weights[i + 2] * (x[i + 2] - centre) * (x[i + 2] - centre);
      s3 += weights[i + 3] * (x[i + 3] - centre) * (x[i + 3] - centre);
    }
    for (; i < x.length; i++) {
      s0 += weights[i] * (x[i] - centre) * (x[i] - centre);
    }
    return (s0 + s1) + (s2 + s3);
  }

  /**
   * The root of a^2 + b^2. Math.hypot is slow, and is needed only where the squares overflow or
   * vanish.
   */
  public static double hypot(double a, double b) {
    double squares = a * a + b * b;
    return squares > Double.MIN_NORMAL && squares < Double.MAX_VALUE
        ? Math.sqrt(squares)
        : Math.hypot(a, b);
  }

  /** The array itself if it has this length, and else a new one. */
  public static double[] sized(double[] scratch, int length) {
    return scratch.length == length ? scratch : new double[length];
  }

  public static boolean allEqual(double[] x) {
    return x.length < 2 || Arrays.equals(x, 0, x.length - 1, x, 1, x.length);
  }

  public static boolean areWhole(double[] x) {
    for (double value : x) {
      if (value != Math.rint(value)) {
        return false;
      }
    }
    return true;
  }

  /** From the least value to the greatest, NaN aside. */
  public static Interval range(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : x) {
      if (value < least || value > most) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    return new Interval(least, most);
  }

  /** How often a value occurs. */
  public static int count(double[] x, double wanted) {
    int count = 0;
    for (double value : x) {
      count += value == wanted ? 1 : 0;
    }
    return count;
  }

  /** Takes their mean from some values, and returns them. */
  public static double[] centre(double[] x) {
    double mean = sum(x) / x.length;
    for (int i = 0; i < x.length; i++) {
      x[i] -= mean;
    }
    return x;
  }

  /** The values at some places. */
  public static double[] gather(double[] x, int[] places) {
    double[] some = new double[places.length];
    for (int k = 0; k < some.length; k++) {
      some[k] = x[places[k]];
    }
    return some;
  }

  /** A copy with each value divided by a number. */
  public static double[] over(double[] x, double divisor) {
    return over(x, divisor, new double[x.length]);
  }

  /** The same in an array that is at hand. */
  public static double[] over(double[] x, double divisor, double[] quotients) {
    for (int i = 0; i < x.length; i++) {
      quotients[i] = x[i] / divisor;
    }
    return quotients;
  }

  /** Adds factor times x to the target, from one index up to another. */
  public static void addScaled(double[] target, double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * x[i];
    }
  }

  /** Sets the target to x less a multiple of y. */
  public static void subtract(double[] x, double factor, double[] y, double[] target) {
    System.arraycopy(x, 0, target, 0, target.length);
    addScaled(target, -factor, y, 0, target.length);
  }

  /** Sets the target to the products of x and y. */
  public static void multiply(double[] x, double[] y, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = x[i] * y[i];
    }
  }

  /** Adds a combination of four columns to a range of the target. */
  public static void addFour(double[] target, double[] factors, double[][] four, int from, int to) {
    double[] a = four[0];
    double[] b = four[1];
    double[] c = four[2];
    double[] d = four[3];
    double fa = factors[0];
    double fb = factors[1];
    double fc = factors[2];
    double fd = factors[3];
    for (int i = from; i < to; i++) {
      target[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }

  /** The dot product of each column with one vector. */
  public static double[] dots(List<double[]> columns, double[] u) {
    double[] dots = new double[columns.size()];
    double[][] four = new double[4][];
    double[] products = new double[4];
    for (int first = 0; first < dots.length; first += 4) {
      for (int lane = 0; lane < 4; lane++) {
        four[lane] = columns.get(Math.min(first + lane, dots.length - 1));
      }
      dotFour(four, u, products);
      System.arraycopy(products, 0, dots, first, Math.min(4, dots.length - first));
    }
    return dots;
  }

  /** The dot products of four columns with one vector. */
  public static void dotFour(double[][] four, double[] u, double[] out) {
    double[] a = four[0];
    double[] b = four[1];
    double[] c = four[2];
    double[] d = four[3];
    double sa = 0;
    double sb = 0;
    double sc = 0;
    double sd = 0;
    int i = 0;
    for (; i < u.length - 1; i += 2) {
      sa += a[i] * u[i] + a[i + 1] * u[i + 1];
      sb += b[i] * u[i] + b[i + 1] * u[i + 1];
      sc += c[i] * u[i] + c[i + 1] * u[i + 1];
      sd += d[i] * u[i] + d[i + 1] * u[i + 1];
    }
    if (i < u.length) {
      sa += a[i] * u[i];
      sb += b[i] * u[i];
      sc += c[i] * u[i];
      sd += d[i] * u[i];
    }
    out[0] = sa;
    out[1] = sb;
    out[2] = sc;
    out[3] = sd;
  }

  /** The dot products of four columns with u, then with v: half the memory traffic of two calls. */
  public static void dotFourByTwo(double[][] four, double[] u, double[] v, double[] out) {
    double[] a = four[0];
    double[] b = four[1];
    double[] c = four[2];
    double[] d = four[3];
    double au = 0;
    double bu = 0;
    double cu = 0;
    double du = 0;
    double av = 0;
    double bv = 0;
    double cv = 0;
    double dv = 0;
    for (int i = 0; i < u.length; i++) {
      au += a[i] * u[i];
      bu += b[i] * u[i];
      cu += c[i] * u[i];
      du += d[i] * u[i];
      av += a[i] * v[i];
      bv += b[i] * v[i];
      cv += c[i] * v[i];
      dv += d[i] * v[i];
    }
    out[0] = au;
    out[1] = bu;
    out[2] = cu;
    out[3] = du;
    out[4] = av;
    out[5] = bv;
    out[6] = cv;
    out[7] = dv;
  }
}
