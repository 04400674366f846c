package heavylasso.report;

import heavylasso.model.LassoFormat;
import heavylasso.model.LassoModel;
import heavylasso.model.SavedForm;
import java.io.InvalidObjectException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The string by which a model reaches the Explorer's plots: its text, and then its saved form. */
public final class GraphText {
  private static final String MARKER = "\nHeavyLasso plot data (-report <file.html> draws it):\n";

  private GraphText() {}

  public static String of(LassoModel model, int digits) {
    return ModelText.of(model, digits, true)
        + MARKER
        + Base64.getMimeEncoder(100, new byte[] {'\n'})
            .encodeToString(SavedForm.write(out -> LassoFormat.write(model, out)));
  }

  /** The model in a graph string, or null if another scheme wrote it. */
  public static @Nullable LassoModel parse(@Nullable String graph) {
    int at = graph == null ? -1 : graph.lastIndexOf(MARKER);
    if (graph == null || at < 0) {
      return null;
    }
    try {
      return LassoFormat.read(
          SavedForm.read(Base64.getMimeDecoder().decode(graph.substring(at + MARKER.length()))));
    } catch (InvalidObjectException | IllegalArgumentException notOurs) {
      return null;
    }
  }
}
