package heavylasso.testing;

import heavylasso.study.support.Schemes;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import weka.classifiers.functions.HeavyLasso;
import weka.core.CommandlineRunnable;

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

  /** Runs a scheme by its simple name. */
  public static Console scheme(String name, Object... arguments) {
    return tool((CommandlineRunnable) Schemes.unchecked(() -> Schemes.any(name)), arguments);
  }

  public static Console tool(CommandlineRunnable tool, Object... arguments) {
    return of(
        () ->
            Schemes.unchecked(
                () -> {
                  tool.run(
                      tool, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
                  return tool;
                }));
  }
}
