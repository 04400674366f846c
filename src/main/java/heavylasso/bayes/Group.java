package heavylasso.bayes;

import heavylasso.data.Design;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Columns that are included or excluded together: a nominal attribute under -group-nominal, or else
 * one.
 *
 * @param free whether they are always included, under a vague prior
 */
@SuppressWarnings("ArrayRecordComponent")
record Group(int[] columns, boolean free) {

  int first() {
    return columns[0];
  }

  boolean isSingle() {
    return columns.length == 1;
  }

  /** The groups of a design's columns that vary, and last the intercept's. */
  static List<Group> of(Design design, IntPredicate free, boolean grouped) {
    int[] attributes = design.data().groups();
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int j = 0; j < design.predictors(); j++) {
      if (!design.standardization(j).isConstant()) {
        members
            .computeIfAbsent(
                grouped && !free.test(j) ? attributes[j] : -1 - j, key -> new ArrayList<>())
            .add(j);
      }
    }
    return Stream.concat(
            members.values().stream()
                .map(
                    some ->
                        new Group(
                            some.stream().mapToInt(j -> j).toArray(), free.test(some.get(0)))),
            Stream.of(new Group(new int[] {design.predictors()}, true)))
        .toList();
  }
}
