package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.Standardization;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one term adds to each row, beyond what it adds to a typical one.
 *
 * @param column the stored values, of which a sparse column's zeros are the typical ones
 * @param slope in scales of the noise for each unit of the stored values
 */
record Term(Column column, double typical, double slope) {
  /** Under this share of rows clearly off its mean, a column is thin; for 0/1, a fifth are 1. */
  private static final double THIN_SHARE = 1.0 / 3 + Limits.TIE;

  /** The terms on thin columns that move some row by a gross amount. */
  static List<Term> large(Design design, int[] columns, double[] slopes) {
    return IntStream.range(0, columns.length)
        .filter(
            k -> 2 * design.standardization(columns[k]).reach() * Math.abs(slopes[k]) > Bulk.GROSS)
        .boxed()
        .flatMap(k -> Stream.ofNullable(ifThin(design, columns[k], slopes[k])))
        .filter(term -> term.largestMove() > Bulk.GROSS)
        .toList();
  }

  /** The term of a standardised column, if few rows carry that column; else null. */
  private static @Nullable Term ifThin(Design design, int j, double slope) {
    Column column = design.column(j);
    Standardization how = design.standardization(j);
    double[] x = column.values();
    double[] shares = design.weights().shares();
    double mean = (how.mean() - how.centre()) / how.divisor() + design.shift(j);
    double clearly = 0.5 * how.deviation() / how.divisor();
    double stored = 0;
    double off = 0;
    for (int k = 0; k < x.length && off < THIN_SHARE; k++) {
      double share = shares[column.row(k)];
      stored += share;
      off += Math.abs(x[k] - mean) > clearly ? share : 0;
    }
    if (off + (Math.abs(mean) > clearly ? 1 - stored : 0) >= THIN_SHARE) {
      return null;
    }
    return new Term(column, column instanceof DenseColumn ? Quantiles.median(x, shares) : 0, slope);
  }

  int entries() {
    return column.values().length;
  }

  int row(int entry) {
    return column.row(entry);
  }

  double move(int entry) {
    return slope * (column.values()[entry] - typical);
  }

  /** With its sign. */
  double furthestMove() {
    double furthest = 0;
    for (int k = 0; k < entries(); k++) {
      furthest = Math.abs(move(k)) > Math.abs(furthest) ? move(k) : furthest;
    }
    return furthest;
  }

  double largestMove() {
    return Math.abs(furthestMove());
  }
}
