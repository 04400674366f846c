package heavylasso.study.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs. */
public final class Processes {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  /** How a program ended. */
  public record Result(int status, String out, String err) {
    /** The standard output of a program that must have succeeded. */
    public String requireSuccess() {
      if (status != 0) {
        throw new IllegalStateException("exit status " + status + "\n" + out + err);
      }
      return out;
    }
  }

  public static Result run(List<String> command) throws Exception {
    return run(new ProcessBuilder(command));
  }

  public static Result run(ProcessBuilder builder) throws Exception {
    Path out = Files.createTempFile("heavylasso-test", ".out");
    Path err = Files.createTempFile("heavylasso-test", ".err");
    Process process = null;
    try {
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      if (!process.waitFor(30, TimeUnit.MINUTES)) {
        throw new IllegalStateException("no end to " + builder.command());
      }
      return new Result(process.exitValue(), text(out), text(err));
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  /** Runs a class of this class path in a new JVM; the words start with any JVM flags. */
  public static Result java(String... words) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                "-Dweka.packageManager.offline=true",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(words));
    return run(command);
  }

  /** Whether a command can be run here and succeeds. */
  public static boolean works(String... command) {
    try {
      return run(List.of(command)).status() == 0;
    } catch (Exception absent) {
      return false;
    }
  }

  public static boolean hasGlmnet() {
    return works("Rscript", "-e", "library(glmnet)");
  }
}
