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
 * a single column.
 *
 * @param unpenalized whether they are always included, under a vague prior
 */
@SuppressWarnings("ArrayRecordComponent")
record Group(int[] columns, boolean unpenalized) {

  int first() {
    return columns[0];
  }

  boolean isSingle() {
    return columns.length == 1;
  }

  /** The groups of a design's columns that vary, and last the intercept's. */
  static List<Group> of(Design design, IntPredicate unpenalized, boolean grouped) {
    int[] attributes = design.data().groups();
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int j = 0; j < design.predictors(); j++) {
      if (!design.standardization(j).isConstant()) {
        members
            .computeIfAbsent(
                grouped && !unpenalized.test(j) ? attributes[j] : -1 - j, key -> new ArrayList<>())
            .add(j);
      }
    }
    return Stream.concat(
            members.values().stream()
                .map(
                    columns ->
                        new Group(
                            columns.stream().mapToInt(j -> j).toArray(),
                            unpenalized.test(columns.get(0)))),
            Stream.of(new Group(new int[] {design.predictors()}, true)))
        .toList();
  }
}
