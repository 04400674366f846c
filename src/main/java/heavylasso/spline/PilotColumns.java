package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.table.Cycle;
import heavylasso.time.Pilot;
import heavylasso.time.TimeColumns;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that a {@link Pilot} is fitted beside. */
final class PilotColumns {
  private PilotColumns() {}

  /**
   * The cycles, and then each other column: a line and a few bends for a number, and the indicators
   * of labels.
   */
  static List<Pilot.Regressor> of(Basis basis, TimeColumns found) {
    Set<Integer> own =
        found.timeline().clock().columns().mapToObj(basis::attribute).collect(Collectors.toSet());
    Map<Object, List<Hinge>> groups = new LinkedHashMap<>();
    basis.features().stream()
        .filter(some -> basis.binned(some.column()).segments() > 0 && !basis.isLog(some.column()))
        .filter(
            some ->
                some.cycle() == null
                    ? !own.contains(some.attribute().index())
                    : some.cycle() != Cycle.DAY_OF_MONTH)
        .sorted(Comparator.comparing(some -> some.cycle() == null))
        .forEach(
            some -> {
              BinnedColumn binned = basis.binned(some.column());
              groups
                  .computeIfAbsent(
                      some.isAmount() ? some.column() : PartialDependence.Variable.of(some),
                      key -> new ArrayList<>())
                  .add(binned.linear(true));
              int parts = Math.min(TimeTuning.PILOT_SEGMENTS, binned.segments());
              for (int k = 0; k < parts && parts > 1; k++) {
                groups
                    .computeIfAbsent(some, key -> new ArrayList<>())
                    .add(
                        new Hinge(
                            some.column(),
                            binned.knots[k * binned.segments() / parts],
                            binned.knots[(k + 1) * binned.segments() / parts]));
              }
            });
    List<List<Hinge>> all = List.copyOf(groups.values());
    return Stream.concat(
            waves(basis, found),
            IntStream.range(0, all.size())
                .boxed()
                .sorted(
                    Comparator.comparing(
                        g ->
                            all.get(g).size() > 1
                                && basis.features().get(all.get(g).get(0).column()).cycle()
                                    == null))
                .flatMap(
                    g ->
                        all.get(g).stream()
                            .map(
                                hinge ->
                                    new Pilot.Regressor(
                                        g,
                                        () -> {
                                          double[] values = basis.values(Product.ONE.times(hinge));
                                          return Arrays.stream(found.rows())
                                              .mapToDouble(i -> values[i])
                                              .toArray();
                                        }))))
        .limit(TimeTuning.PILOT_COLUMNS)
        .toList();
  }

  /**
   * The first harmonics of the year, which tell a smooth season in fewer columns than its months.
   */
  private static Stream<Pilot.Regressor> waves(Basis basis, TimeColumns found) {
    return basis.features().stream()
        .filter(some -> some.isIndex() && some.cycle() == Cycle.SEASON)
        .limit(1)
        .map(some -> basis.table().values(some.column()))
        .flatMap(
            months ->
                IntStream.range(0, 2 * TimeTuning.HARMONICS)
                    .mapToObj(
                        k ->
                            new Pilot.Regressor(
                                -1 - k / 2,
                                () ->
                                    Arrays.stream(found.rows())
                                        .mapToDouble(
                                            i ->
                                                Math.sin(
                                                    Math.PI
                                                        * (months[i] * (1 + k / 2) / 6
                                                            + k % 2 / 2.0)))
                                        .toArray())));
  }
}
