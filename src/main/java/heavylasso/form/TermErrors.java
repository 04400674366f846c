package heavylasso.form;

import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * The errors of a model's terms at a row, each with what it is the error of. Rows with the same
 * source are off together.
 */
public final class TermErrors {
  private TermErrors() {}

  /**
   * One unknown number.
   *
   * @param term its place among the model's
   * @param cell which of the term's numbers it is
   * @param isOfCells whether the term has a number for each cell, so that its errors have that of
   *     the intercept in them
   */
  public record Source(int term, List<?> cell, boolean isOfCells) {}

  /** Hands on each signed standard error, on the scale of the sum. */
  public static void forEach(Regression form, Row given, ObjDoubleConsumer<Source> action) {
    IntToDoubleFunction row = form.read(given);
    List<Term> terms =
        Stream.concat(form.terms().stream(), form.noise().unknowns().stream()).toList();
    double errorOfMean = form.noise().errorOfMean();
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double error = term.error(row, errorOfMean);
      if (term instanceof LinearTerm linear
          ? Double.isNaN(row.applyAsDouble(linear.column()))
          : term instanceof UnknownSlope unknown
              && form.encoding().of(unknown.hinge().column()).role() == Feature.Role.GAP) {
        // What a gap hides differs from row to row.
        continue;
      }
      if (!(term instanceof HingeTerm || term instanceof LevelTerm)) {
        action.accept(new Source(k, List.of(true), false), error * ofNewLabels(form, term, given));
      }
      if (term instanceof LevelTerm level) {
        double shared = level.shared(row);
        action.accept(new Source(k, List.of(), false), shared * Math.sqrt(level.correlation()));
        action.accept(
            new Source(k, List.of(level.timeline().series(row), labels(form, term, given)), false),
            shared * Math.sqrt(1 - level.correlation()));
      } else if (term instanceof TableTerm pooled) {
        List<Long> nearest =
            pooled.table().grid().axes().stream()
                .map(axis -> Math.round(axis.coordinate(row.applyAsDouble(axis.column()))))
                .toList();
        action.accept(new Source(k, List.of(nearest, labels(form, term, given)), true), error);
      } else if (term instanceof LabelTerm label) {
        // All new labels get one value, which need not be the mean of the known ones.
        double offset = row.applyAsDouble(label.column()) < 0 ? label.at(row) - label.mean() : 0;
        action.accept(new Source(k, List.of(), false), offset);
        action.accept(
            new Source(k, labels(form, term, given), true), Noise.excess(error, Math.abs(offset)));
      } else if (term instanceof UnknownSlope) {
        action.accept(new Source(k, labels(form, term, given), false), error);
      } else {
        action.accept(new Source(k, List.of(), false), Math.copySign(error, term.part(row)));
      }
    }
  }

  /**
   * All new labels are predicted by the mean of the known ones, whose error is this share of that
   * of one.
   */
  private static double ofNewLabels(Regression form, Term term, Row row) {
    return form.attributes(term).stream()
        .filter(
            input ->
                input.kind() == Attribute.Kind.LABEL
                    && row.label(input) != null
                    && !input.hasLabel(Objects.toString(row.label(input))))
        .mapToDouble(input -> 1 / Math.sqrt(Math.max(1, input.labels().size())))
        .max()
        .orElse(0);
  }

  /** Their texts tell new labels apart, which all have one level. */
  private static List<String> labels(Regression form, Term term, Row row) {
    return form.attributes(term).stream()
        .filter(input -> input.kind() == Attribute.Kind.LABEL)
        .map(input -> Objects.toString(row.label(input), ""))
        .toList();
  }
}
