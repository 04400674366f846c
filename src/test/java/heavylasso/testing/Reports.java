package heavylasso.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The web pages that tests read. */
public final class Reports {
  private Reports() {}

  /** Without its pictures, in which AssertJ would take minutes to search for a sequence. */
  public static String text(Path page) throws IOException {
    return Files.readString(page).replaceAll("<image [^>]*>", "");
  }
}
