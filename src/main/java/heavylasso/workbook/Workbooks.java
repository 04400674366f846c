package heavylasso.workbook;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.status.StatusConsoleListener;
import org.apache.logging.log4j.status.StatusLogger;

/** Opens a workbook of either kind. */
public final class Workbooks {
  public static final int SIGNATURE_BYTES = 4;
  private static final String ZIP = "PK\3\4";
  private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";

  private Workbooks() {}

  /**
   * A workbook that is sound, and is not read all the same. The message names the cause and the
   * cure.
   */
  public static final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    RefusedException(String message) {
      super(message);
    }
  }

  public static boolean isSignature(byte[] start) {
    return List.of(ZIP, COMPOUND_FILE).contains(new String(start, StandardCharsets.ISO_8859_1));
  }

  /** Takes the first bytes, and what opens all of them for each pass. */
  public static List<StoredSheet> sheets(byte[] start, Callable<SeekableByteChannel> bytes)
      throws Exception {
    startLogging();
    return new String(start, StandardCharsets.ISO_8859_1).equals(ZIP)
        ? XlsxFile.sheets(bytes)
        : XlsFile.sheets(bytes.call());
  }

  /** POI logs through Log4j, whose first use would tell a user of Weka that it has no back end. */
  private static synchronized void startLogging() {
    StatusConsoleListener console = StatusLogger.getLogger().getFallbackListener();
    Level level = console.getStatusLevel();
    console.setLevel(Level.OFF);
    LogManager.getLogger(Workbooks.class);
    console.setLevel(level);
  }
}
