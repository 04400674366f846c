package heavylasso.testing;

import heavylasso.study.support.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weka.core.Instances;

/** Small tables at the edge of what can be fitted. Their class is never negative. */
public final class Awkward {
  private Awkward() {}

  public static List<Instances> tables() {
    Instances plain = Tables.mapped(Tables.friedman(60, 5, 1, 1), 5, Math::abs);
    List<Instances> tables = new ArrayList<>();
    IntStream.rangeClosed(1, 7).forEach(rows -> tables.add(new Instances(plain, 0, rows)));
    tables.add(Tables.mapped(plain, 5, y -> 0));
    tables.add(Tables.mapped(plain, 5, y -> y > 22 ? y : 0));
    tables.add(Tables.mapped(plain, 5, y -> y > 14 ? 1 : 0));
    tables.add(Tables.mapped(plain, 5, y -> y > 22 ? 1e300 : y));
    tables.add(Tables.mapped(plain, 5, y -> y * 1e-300));
    tables.add(Tables.mapped(plain, 3, x -> x > 0.95 ? 1e300 : x < 0.05 ? -1e300 : x));
    tables.add(Tables.mapped(plain, 3, x -> x > 0.4 ? Double.NaN : 1));
    tables.add(Tables.of(21, i -> new double[] {i}));
    return tables;
  }
}
