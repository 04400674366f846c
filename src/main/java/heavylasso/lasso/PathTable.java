package heavylasso.lasso;

import heavylasso.data.Line;
import heavylasso.model.LinearModel;
import heavylasso.table.Encoder;
import heavylasso.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The whole path, with a column for each term that it ever holds. */
final class PathTable {
  private static final List<String> SUMMARY =
      List.of("lambda", "chosen", "terms", "sigma", "nu", "criterion", "criterion_se", "intercept");

  private PathTable() {}

  static TextTable of(FittedLasso fit, Encoder encoder) {
    int[] columns =
        fit.path().stream()
            .flatMapToInt(point -> Arrays.stream(point.line().columns()))
            .distinct()
            .sorted()
            .toArray();
    Stream<String> names =
        Arrays.stream(columns).mapToObj(column -> encoder.feature(column).name());
    return new TextTable(
        Stream.concat(SUMMARY.stream(), names).toList(),
        fit.path().size(),
        index -> TextTable.cells(row(fit, index, columns, encoder)));
  }

  private static double[] row(FittedLasso fit, int index, int[] columns, Encoder encoder) {
    FittedPoint point = fit.path().get(index);
    Line line = point.line();
    double[] summary = {
      point.lambda(),
      index == fit.chosenIndex() ? 1 : 0,
      line.terms(),
      point.scale(),
      point.nu(),
      point.criterion(),
      point.criterionError(),
      LinearModel.intercept(line, encoder)
    };
    double[] row = Arrays.copyOf(summary, summary.length + columns.length);
    for (int k = 0; k < line.terms(); k++) {
      row[summary.length + Arrays.binarySearch(columns, line.columns()[k])] = line.slopes()[k];
    }
    return row;
  }
}
