package heavylasso;

import heavylasso.data.Line;
import heavylasso.form.Regression;
import heavylasso.table.Row;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable linear model in the data's own units, holding only its non-zero terms. */
public final class Equation {
  private final Line line;

  /** Most points of a path never predict, so this is made when it is first needed. */
  private volatile @Nullable Regression form;

  private final Function<Line, Regression> formOf;

  Equation(Line line, Function<Line, Regression> formOf) {
    this.formOf = formOf;
    this.line = line;
  }

  public double intercept() {
    return line.intercept();
  }

  /** The number of non-zero slopes. */
  public int terms() {
    return line.columns().length;
  }

  /** The column of a term, from 0; columns rise with the term. */
  public int column(int term) {
    return line.columns()[term];
  }

  public double slope(int term) {
    return line.slopes()[term];
  }

  /**
   * The prediction for a row that has a value for every column. It is held within the limits of the
   * response, such as 0 and 1.
   */
  public double predict(double[] row) {
    Regression own = form;
    if (own == null) {
      own = formOf.apply(line);
      form = own;
    }
    return own.predict(Row.of(row));
  }
}
