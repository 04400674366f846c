package heavylasso.table;

import heavylasso.robust.CellJudge;
import heavylasso.text.TagList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Derivation}s of a schema with their labels looked up, to work on raw rows. It can be
 * sent to another machine.
 */
final class Expansion implements Serializable {
  private static final long serialVersionUID = 1;

  /** The number of the table's own columns, which the derived ones follow. */
  final int first;

  private final Formula[] formulas;
  private final @Nullable CellJudge judge;
  private final int classIndex;
  private final Attribute.Reading reading;

  private interface Formula extends Serializable {
    double of(IntToDoubleFunction row);
  }

  Expansion(Schema schema) {
    Map<Integer, Map<String, BitSet>> levelsOfTags = new HashMap<>();
    List<Formula> all = new ArrayList<>();
    for (Attribute attribute : schema.attributes()) {
      if (attribute.derivation() instanceof Derivation.Tag tag) {
        int source = tag.lists().column().index();
        BitSet levels =
            levelsOfTags
                .computeIfAbsent(
                    source, j -> levelsByTag(schema.attribute(j), tag.lists().separator()))
                .getOrDefault(tag.tag(), new BitSet());
        all.add(
            row ->
                !Double.isNaN(row.applyAsDouble(source))
                        && levels.get((int) row.applyAsDouble(source))
                    ? 1
                    : 0);
      } else if (attribute.derivation() instanceof DateParts date) {
        Formula[] parts =
            date.sources().stream()
                .map(source -> part(date, schema.attribute(source.index())))
                .toArray(Formula[]::new);
        DateParts.Period period = date.period();
        all.add(
            row ->
                period.start(
                    parts[0].of(row), parts[1].of(row), parts.length > 2 ? parts[2].of(row) : 1));
      }
    }
    judge = schema.judge();
    classIndex = schema.classIndex();
    reading = schema.classAttribute().reading();
    formulas = all.toArray(Formula[]::new);
    first = schema.size() - formulas.length;
  }

  private static Map<String, BitSet> levelsByTag(Attribute column, char separator) {
    Map<String, BitSet> levels = new HashMap<>();
    for (int level = 0; level < column.labels().size(); level++) {
      for (String tag : TagList.split(column.labels().get(level), separator)) {
        levels.computeIfAbsent(tag, same -> new BitSet()).set(level);
      }
    }
    return levels;
  }

  private static Formula part(DateParts date, Attribute source) {
    int j = source.index();
    double[] numbers = source.labels().stream().mapToDouble(date::number).toArray();
    return row ->
        numbers.length == 0 || Double.isNaN(row.applyAsDouble(j))
            ? row.applyAsDouble(j)
            : numbers[(int) row.applyAsDouble(j)];
  }

  /** Of any attribute of the schema. */
  double value(int attribute, IntToDoubleFunction row) {
    return attribute < first ? row.applyAsDouble(attribute) : formulas[attribute - first].of(row);
  }

  /** A row's class as a learner sees it. */
  double response(double[] row) {
    return reading.of(row[classIndex]);
  }

  /**
   * A row of the table's own columns, with the derived ones after them and gaps for wrong cells.
   */
  double[] of(double[] row) {
    if (formulas.length == 0 && judge == null) {
      return row;
    }
    double[] all = Arrays.copyOf(row, first + formulas.length);
    for (int k = 0; k < formulas.length; k++) {
      all[first + k] = formulas[k].of(j -> row[j]);
    }
    if (judge != null) {
      judge.judge(0, j -> all[j], response(all)).forEach(cell -> all[cell.column()] = Double.NaN);
    }
    return all;
  }
}
