package heavylasso.scheme;

import heavylasso.model.SavedForm;
import heavylasso.report.Detail;
import java.util.Base64;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Callable;

/** The string by which a model reaches the Explorer's menu: its text, and then its file. */
public final class GraphText {
  private static final String READING = "Training file ";

  private GraphText() {}

  private static String marker(ModelKind<?> kind) {
    return "\n" + kind.name() + " plot data (-report <file.html> draws it):\n";
  }

  /** Any line on how the training file was read comes first. */
  public static String of(ModelFile file, String reading, int digits, boolean withRows) {
    return (reading.isEmpty() ? "" : READING + reading + "\n")
        + file.trained().text(digits, Detail.WITH_PATH)
        + marker(file.trained().kind())
        + Base64.getMimeEncoder(100, new byte[] {'\n'}).encodeToString(file.fields(withRows));
  }

  public static Optional<String> reading(String graph) {
    return graph.lines().findFirst().filter(line -> line.startsWith(READING));
  }

  /** What reads the model in a graph string; empty if another scheme wrote it. */
  public static Optional<Callable<ModelFile>> model(String graph) {
    return ModelKind.ALL.stream()
        .map(GraphText::marker)
        .filter(graph::contains)
        .map(marker -> graph.lastIndexOf(marker) + marker.length())
        .max(Comparator.naturalOrder())
        .map(
            start ->
                () ->
                    SavedForm.read(
                        Base64.getMimeDecoder().decode(graph.substring(start)), ModelFile::read));
  }
}
