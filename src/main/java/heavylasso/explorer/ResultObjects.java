package heavylasso.explorer;

import heavylasso.weka.ConfiguredScheme;
import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import weka.classifiers.misc.InputMappedClassifier;
import weka.core.Instances;
import weka.gui.ResultHistoryPanel;

/**
 * What Weka keeps beside a result's graph, and hands to no plugin: its classifier and its header.
 */
record ResultObjects(List<?> objects) {
  /** Looks through the result lists of all windows. A result that is not found has no objects. */
  static ResultObjects of(String resultName, String graph) {
    return new ResultObjects(
        Stream.of(Window.getWindows())
            .flatMap(ResultObjects::lists)
            .<List<?>>map(
                results ->
                    results.getNamedObject(resultName) instanceof List<?> own ? own : List.of())
            .filter(own -> own.stream().anyMatch(graph::equals))
            .findFirst()
            .orElse(List.of()));
  }

  private static Stream<ResultHistoryPanel> lists(Component part) {
    return part instanceof ResultHistoryPanel results
        ? Stream.of(results)
        : part instanceof Container whole
            ? Stream.of(whole.getComponents()).flatMap(ResultObjects::lists)
            : Stream.of();
  }

  /**
   * Whether our scheme has seen the rows as they are. FilteredClassifier passes on the graph of the
   * scheme inside it too. Weka's mapping of a test set only matches columns by name, as we do.
   */
  boolean isOursAlone() {
    return objects.stream()
        .map(
            object ->
                object instanceof InputMappedClassifier mapped ? mapped.getClassifier() : object)
        .anyMatch(ConfiguredScheme.class::isInstance);
  }

  /**
   * Whether a file is named as the training table is. Weka's loaders name a table after its file,
   * and its filters add to that.
   */
  boolean wasTrainedOn(Path file) {
    String stem =
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)\\.(csv|tsv|tab|txt|data?|arff|xls[xm]?)(\\.gz)?$", "");
    return objects.stream()
        .anyMatch(
            object ->
                object instanceof Instances header
                    && header.relationName().replaceFirst("-weka\\.filters\\..*", "").equals(stem));
  }
}
