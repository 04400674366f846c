package heavylasso.cli;

import heavylasso.math.Memory;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import weka.core.Option;
import weka.core.OptionHandler;

/** Makes a failure one plain message and a non-zero exit status, where Weka would exit with 0. */
public final class Commands {
  /** How Weka begins its message. */
  private static final String UNKNOWN_OPTIONS = "Illegal options: ";

  /** What a lone dash is turned into. These names serve on Windows too. */
  static final String STANDARD_INPUT = "/dev/stdin";

  static final String STANDARD_OUTPUT = "/dev/stdout";

  private Commands() {}

  /**
   * A copy in which a lone dash for a file, on which Weka's parser fails, names a standard stream.
   */
  public static String[] withStreams(String[] arguments) {
    String[] named = arguments.clone();
    for (int k = 0; k < named.length; k++) {
      String option = k == 0 ? "-t" : named[k - 1];
      if (named[k].equals("-")) {
        named[k] =
            option.matches("-[tTir]")
                ? STANDARD_INPUT
                : option.matches("-(o|s|report|scored|totals|\\w+-csv)")
                    ? STANDARD_OUTPUT
                    : named[k];
      }
    }
    return named;
  }

  /** The work of a command. */
  @FunctionalInterface
  public interface Body {
    void run() throws Exception;
  }

  public static void run(OptionHandler tool, Body body) {
    run(tool.getClass(), () -> Help.optionsOf(tool), body);
  }

  /** A mistyped option gets the nearest of the tool's. */
  public static void run(Class<?> tool, Supplier<List<Option>> options, Body body) {
    if (ownsProcess(tool) && "ANSI_X3.4-1968".equals(System.getProperty("native.encoding"))) {
      // Without a locale, Java would print every letter beyond ASCII as a question mark.
      System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
      System.setErr(new PrintStream(System.err, true, StandardCharsets.UTF_8));
    }
    if (ownsProcess(tool)) {
      // Weka reads and writes the dates of ARFF files by the locale's calendar and digits.
      Locale.setDefault(
          Locale.Category.FORMAT,
          new Locale.Builder()
              .setLanguageTag(Locale.getDefault(Locale.Category.FORMAT).toLanguageTag())
              .setUnicodeLocaleKeyword("ca", "gregory")
              .setUnicodeLocaleKeyword("nu", "latn")
              .build());
    }
    String failure;
    try {
      boolean failedBefore = System.out.checkError();
      body.run();
      if (failedBefore || !System.out.checkError()) {
        return;
      }
      failure = "Standard output could not be written. Free some space, or check where it leads.";
    } catch (Exception e) {
      failure =
          Memory.shortageIn(e).isPresent()
              ? memoryAdvice()
              : e instanceof IllegalArgumentException ? message(e) : message(e, options.get());
    } catch (OutOfMemoryError e) {
      failure = memoryAdvice();
    }
    System.err.println(tool.getSimpleName() + ": " + failure);
    if (ownsProcess(tool)) {
      System.exit(1);
    }
  }

  private static String memoryAdvice() {
    long limit = Runtime.getRuntime().maxMemory() >> 20;
    return "The data does not fit in the "
        + limit
        + " MB of memory that Java may use. A table needs about 16 bytes a cell to be read and"
        + " fitted. Start Java with -Xmx"
        + 4 * limit
        + "m, or more. Or add -stream, with which HeavyLasso and HeavySplines fit a long file"
        + " without holding its rows.";
  }

  /** The message, which for an unknown option names the nearest of the known ones. */
  static String message(Exception failure, List<Option> options) {
    String message = message(failure);
    return message.startsWith(UNKNOWN_OPTIONS)
        ? message + "." + Help.hint(message.substring(UNKNOWN_OPTIONS.length()), options)
        : message;
  }

  /** An exception's message, without the usage text that Weka appends. */
  public static String message(Exception failure) {
    String message = failure.getMessage();
    return message == null || message.isBlank()
        ? failure.toString()
        : message.strip().split("\\s*\n(General|Filter) options", -1)[0].strip();
  }

  /**
   * Weka's SimpleCLI, or another program, may be the caller, and must not be closed. When Python or
   * R calls through JNI, the stack looks the same, but no java command has started the process.
   */
  private static boolean ownsProcess(Class<?> tool) {
    StackTraceElement[] stack = Thread.currentThread().getStackTrace();
    String outermost = stack[stack.length - 1].getClassName();
    String started = System.getProperty("sun.java.command", "").split(" ", 2)[0].replace('/', '.');
    return started.equals(outermost)
        && (outermost.equals("weka.Run") || outermost.equals(tool.getName()));
  }
}
