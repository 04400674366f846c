package heavylasso.weka;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weka.gui.Logger;

/**
 * Shows how far a fit has come: in the Explorer's status bar, or else on a terminal if it is long.
 */
final class ProgressDisplay implements Consumer<String>, AutoCloseable {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long LONG_FIT = TimeUnit.SECONDS.toNanos(1);
  private static final String LINE = "\r%-70s\r";

  private final String scheme;
  private final @Nullable Logger log;
  private long due;
  private boolean onTerminal;

  /** Work that was begun in vain can outlive the fit by a moment. */
  private boolean isClosed;

  ProgressDisplay(String scheme, @Nullable Logger log) {
    this.scheme = scheme;
    this.log = log;
    due = System.nanoTime() + (log == null ? LONG_FIT : 0);
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  public synchronized void accept(String message) {
    if (isClosed || System.nanoTime() - due < 0) {
      return;
    }
    due = System.nanoTime() + PAUSE;
    if (log != null) {
      log.statusMessage(scheme + ": " + message);
    } else if (System.console() != null) {
      System.err.printf(LINE, scheme + ": " + message);
      onTerminal = true;
    }
  }

  @Override
  public synchronized void close() {
    isClosed = true;
    if (onTerminal) {
      System.err.printf(LINE, "");
    }
  }
}
