package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.cli.Commands;
import heavylasso.cli.CsvInstances;
import heavylasso.testing.Console;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.SerializationHelper;

/** A sound file is not blamed when memory runs out, or when its reading is stopped. */
class FailedReadTest {
  private final OutOfMemoryError full = new OutOfMemoryError("Java heap space");

  private static CsvInstances read(ByteSource bytes) throws IOException {
    return CsvInstances.read("t", bytes, CsvHints.NONE, Expectations.none());
  }

  private static InputStream failing(Runnable failure) {
    return new InputStream() {
      @Override
      public int read() {
        failure.run();
        return -1;
      }
    };
  }

  private static ByteSource failingAfter(int rows, Runnable failure) {
    byte[] start = ("a,b\n" + "1,2\n".repeat(rows)).getBytes(StandardCharsets.UTF_8);
    return () -> new SequenceInputStream(new ByteArrayInputStream(start), failing(failure));
  }

  /** The longer table fails on the thread that reads ahead. */
  @ParameterizedTest
  @ValueSource(ints = {3000, 100_000})
  void whatEndsTheReadingOfATableIsPassedOn(int rows) {
    assertThatThrownBy(
            () ->
                read(
                    failingAfter(
                        rows,
                        () -> {
                          throw full;
                        })))
        .isSameAs(full);
    CancellationException stopped = new CancellationException();
    assertThatThrownBy(
            () ->
                read(
                    failingAfter(
                        rows,
                        () -> {
                          throw stopped;
                        })))
        .isSameAs(stopped);
  }

  @Test
  void aWorkbookIsNotCalledDamagedAtAnyOpeningThatLacksMemory() throws IOException {
    byte[] book = Files.readAllBytes(Path.of("src/test/resources/files/workbook.xlsx"));
    AtomicInteger openings = new AtomicInteger();
    read(
        () -> {
          openings.incrementAndGet();
          return new ByteArrayInputStream(book);
        });
    assertThat(openings).hasValueGreaterThan(2);
    for (int sound = 0; sound < openings.get(); sound++) {
      AtomicInteger left = new AtomicInteger(sound);
      ByteSource bytes =
          () ->
              left.getAndDecrement() > 0
                  ? new ByteArrayInputStream(book)
                  : failing(
                      () -> {
                        throw new IllegalStateException(full);
                      });
      assertThatThrownBy(() -> read(bytes))
          .satisfiesAnyOf(
              failure -> assertThat(failure).isSameAs(full),
              failure -> assertThat(failure).cause().isSameAs(full));
    }
  }

  @Test
  void aCommandAdvisesOnMemoryWhenClosingThrowsTheSameError() {
    Commands.Body body =
        () -> {
          try (AutoCloseable resource =
              () -> {
                throw full;
              }) {
            throw full;
          }
        };
    assertThat(Console.of(() -> Commands.run(HeavyLasso.class, List::of, body)).err())
        .contains("does not fit", "-Xmx", "-stream");
  }

  private static final class TooLarge implements Serializable {
    private static final long serialVersionUID = 1L;

    private void readObject(ObjectInputStream in) {
      throw new OutOfMemoryError("Java heap space");
    }
  }

  @Test
  void aModelThatFillsTheHeapAsksForMore(@TempDir Path folder) throws Exception {
    String file = folder.resolve("large.model").toString();
    SerializationHelper.write(file, new TooLarge());

    assertThat(Console.heavyLasso("-l", file).err()).contains("does not fit in memory", "-Xmx");
  }
}
