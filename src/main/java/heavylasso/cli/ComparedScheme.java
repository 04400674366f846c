package heavylasso.cli;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.scheme.ModelFile;
import heavylasso.table.RowRoles;
import heavylasso.weka.ModelHolder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;

/**
 * A scheme in a comparison, with its options.
 *
 * @param specification its class's name, and then the options
 */
public record ComparedScheme(String name, List<String> specification) {
  static final List<String> OURS =
      List.of(
          "HeavySplines",
          "HeavyLasso",
          "HeavyBayes",
          "HuberLasso",
          "QuantileLasso",
          "RankLasso",
          "ExponentialLasso");

  /** Their time grows with the third or fourth power of the number of columns. */
  static final List<String> SLOW_WHEN_WIDE = List.of("LinearRegression", "M5P", "Logistic");

  public static final List<String> ALL =
      Stream.of(OURS, List.of("RandomForest"), SLOW_WHEN_WIDE, List.of("J48"))
          .flatMap(List::stream)
          .toList();

  /** Those that can learn a class of labels, or else one of numbers. */
  static List<String> able(boolean hasLabels) {
    List<String> ofLabels = List.of("Logistic", "J48");
    return ALL.stream()
        .filter(
            name ->
                name.equals("HeavySplines")
                    || name.equals("RandomForest")
                    || ofLabels.contains(name) == hasLabels)
        .toList();
  }

  /**
   * One of {@link #ALL}, at its defaults.
   *
   * @param unusable the columns of text and of {@link RowRoles}, counted from 1, which Weka's own
   *     schemes would refuse or learn by heart
   */
  static ComparedScheme of(String name, LassoSettings roles, List<Integer> unusable) {
    String type =
        "weka.classifiers."
            + (List.of("M5P", "RandomForest", "J48").contains(name) ? "trees." : "functions.")
            + name;
    if (OURS.contains(name)) {
      return new ComparedScheme(
          name,
          Stream.concat(
                  Stream.of(type),
                  Stream.concat(
                          RowRoles.SETTINGS.stream(),
                          Stream.of(Setting.EXPOSURE).filter(same -> name.equals("HeavySplines")))
                      .filter(role -> !roles.get(role).isEmpty())
                      .flatMap(role -> Stream.of(role.toString(), roles.get(role))))
              .toList());
    }
    String range = unusable.stream().map(String::valueOf).collect(Collectors.joining(","));
    return new ComparedScheme(
        name,
        unusable.isEmpty()
            ? List.of(type)
            : List.of(
                "weka.classifiers.meta.FilteredClassifier",
                "-F",
                "weka.filters.unsupervised.attribute.Remove -R " + range,
                "-W",
                type));
  }

  /** The scheme of ours that fitted a model file, with that model in it. */
  public static Classifier holding(ModelFile saved) throws Exception {
    Classifier scheme =
        of(saved.trained().kind().schemeName(saved.settings()), LassoSettings.defaults(), List.of())
            .untrained();
    ModelHolder.of(scheme).adopt(saved);
    return scheme;
  }

  boolean isOurs() {
    return OURS.contains(name);
  }

  List<String> options() {
    return specification.subList(1, specification.size());
  }

  Classifier untrained() throws Exception {
    return AbstractClassifier.forName(specification.get(0), options().toArray(String[]::new));
  }
}
