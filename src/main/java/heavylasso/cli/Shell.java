package heavylasso.cli;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;

/** Commands for the user to type, in the form in which this one was started. */
final class Shell {
  /** The launcher sets it to the path by which it was called. */
  private static final String LAUNCHER = "heavylasso.launcher";

  private Shell() {}

  /** The start of a command that runs a class. */
  static String weka(String name) {
    String launcher = System.getProperty(LAUNCHER);
    String classPath = System.getProperty("java.class.path", "");
    String jar =
        classPath.isEmpty() || classPath.contains(File.pathSeparator) ? "weka.jar" : classPath;
    return (launcher == null
            ? "java -cp " + quoted(jar) + " weka.Run "
            : quoted(launcher) + " weka ")
        + name;
  }

  static String compare() {
    String launcher = System.getProperty(LAUNCHER);
    return launcher == null ? weka(".HeavyLassoCompare") : quoted(launcher) + " compare";
  }

  static String line(List<String> words) {
    return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    boolean windows = File.separatorChar == '\\';
    if (word.matches(windows ? "[\\w./:+\\\\-]+" : "[\\w./:,+-]+")) {
      return word;
    }
    return windows
        ? '"' + word.replace("\"", "\\\"") + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
