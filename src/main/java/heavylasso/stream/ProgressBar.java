package heavylasso.stream;

import heavylasso.csv.ByteSource;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Shows the pass and the share read on standard error: on one line of a terminal, or else now and
 * then.
 */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long NEXT_LINE = TimeUnit.SECONDS.toNanos(5);

  /** The look at a file's first lines is no pass. */
  private static final long GLANCE = 1 << 21;

  private final PrintStream out;
  private final boolean terminal;
  private final long pause;
  private long due;
  private int pass;
  private long done;
  private long length;
  private boolean drawn;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  public ProgressBar() {
    this(System.err, System.console() != null, System.console() != null ? REDRAW : NEXT_LINE);
  }

  /** Draws at most once in so many nanoseconds. */
  ProgressBar(PrintStream out, boolean terminal, long pause) {
    this.out = out;
    this.terminal = terminal;
    this.pause = pause;
    due = System.nanoTime() + pause;
  }

  synchronized void startPass(long steps) {
    pass++;
    done = 0;
    length = Math.max(1, steps);
  }

  synchronized void advance(long steps) {
    done = Math.min(length, done + steps);
    if (System.nanoTime() - due >= 0) {
      due = System.nanoTime() + pause;
      int filled = (int) (WIDTH * done / length);
      String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
      out.printf(
          Locale.ROOT,
          terminal ? "\rPass %d [%s] %3d%%\r" : "Pass %d [%s] %3d%%%n",
          pass,
          bar,
          100 * done / length);
      drawn = terminal;
    }
  }

  /** A file, each reading of which shows as a pass. */
  public ByteSource watching(Path file) {
    return new ByteSource() {
      @Override
      public InputStream open() throws IOException {
        return watched(file);
      }

      @Override
      public SeekableByteChannel channel() throws IOException {
        return Files.newByteChannel(file);
      }
    };
  }

  private InputStream watched(Path file) throws IOException {
    return new FilterInputStream(Files.newInputStream(file)) {
      private long read;

      @Override
      public int read(byte[] bytes, int offset, int most) throws IOException {
        int count = super.read(bytes, offset, most);
        if (read < GLANCE && read + count >= GLANCE) {
          startPass(Files.size(file) - read);
        }
        read += Math.max(0, count);
        if (read >= GLANCE) {
          advance(Math.max(0, count));
        }
        return count;
      }
    };
  }

  /** Wipes the bar off the terminal. It can be drawn again. */
  public synchronized void wipe() {
    if (drawn) {
      out.print(" ".repeat(2 * WIDTH) + '\r');
      drawn = false;
    }
  }

  @Override
  public void close() {
    wipe();
  }
}
