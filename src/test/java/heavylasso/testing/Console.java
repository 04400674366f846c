package heavylasso.testing;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import weka.classifiers.functions.HeavyLasso;

/** Runs a command line in this JVM, and captures what it prints. */
public record Console(String out, String err) {

  public static Console of(Runnable command) {
    PrintStream oldOut = System.out;
    PrintStream oldErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
      System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
      command.run();
    } finally {
      System.setOut(oldOut);
      System.setErr(oldErr);
    }
    return new Console(out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  public static Console heavyLasso(Object... arguments) {
    return of(
        () ->
            HeavyLasso.main(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new)));
  }
}
