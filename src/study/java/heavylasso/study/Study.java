package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.text.Display;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weka.core.Utils;

/**
 * The study command: the paper's four tables and its NCI-60 table, with its figures beside ours.
 */
public final class Study {
  private static final Map<String, String> LOSSES = new LinkedHashMap<>();
  private static final Map<String, Double> PUBLISHED_NCI60 =
      Map.of("student", 7.86, "squared", 11.4, "lad", 7.83, "huber", 7.81, "rank", 7.55);

  static {
    // As in the paper: AIC for its own method, five folds for the rivals, no tuning for the rank.
    LOSSES.put("student", "HeavyLasso -selection aicc");
    LOSSES.put("squared", "HeavyLasso -nu inf -selection cv -folds 5");
    LOSSES.put("lad", "QuantileLasso -selection cv -folds 5");
    LOSSES.put("huber", "HuberLasso -selection cv -folds 5");
    LOSSES.put("rank", "RankLasso");
    LOSSES.put("exponential", "ExponentialLasso -selection aicc");
  }

  private Study() {}

  /** With --quick, two runs a cell in place of 50. */
  public static void main(String[] arguments) {
    boolean quick = List.of(arguments).equals(List.of("--quick"));
    if (!quick && arguments.length > 0) {
      System.err.println("The only option is --quick.");
      System.exit(1);
    }
    for (Cell cell : Cell.all()) {
      if (cell.noise().equals("gauss")) {
        Markdown.table(
            "n = " + cell.n() + ", p = " + cell.p() + ", rho = " + Display.exact(cell.rho()),
            "Noise",
            "Loss",
            "Squared error",
            "Absolute error",
            "Error of the fit",
            "Test MSE");
      }
      LOSSES.forEach((loss, scheme) -> print(cell, loss, cell.errors(scheme, quick ? 2 : 50)));
    }
    if (DataFiles.hasReal()) {
      nci60(quick ? 4 : 100);
    } else {
      System.out.println(
          "\nSkipped NCI-60: it is not in " + DataFiles.REAL + ". Set HEAVYLASSO_DATA.");
    }
  }

  private static void print(Cell cell, String loss, Cell.Errors errors) {
    Markdown.row(
        cell.noise(),
        loss,
        beside(errors.squared(), cell.published(loss, "l2_squared")),
        beside(errors.absolute(), cell.published(loss, "l1")),
        beside(errors.fit(), cell.published(loss, "fit")),
        beside(errors.prediction(), cell.published(loss, "prediction")));
  }

  private static String beside(double ours, double published) {
    return Display.number(ours, 3)
        + (published > 0 ? " (" + Display.number(published, 3) + ")" : "");
  }

  private static void nci60(int splits) {
    Markdown.table("NCI-60", "Loss", "Test MSE", "Its SD over the splits");
    LOSSES.forEach(
        (loss, scheme) -> {
          double[] errors = RealErrors.nci60(scheme, splits);
          Markdown.row(
              loss,
              beside(Utils.mean(errors), PUBLISHED_NCI60.getOrDefault(loss, 0.0)),
              Math.sqrt(Utils.variance(errors)));
        });
  }
}
