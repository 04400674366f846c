package heavylasso.cli;

import heavylasso.scheme.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weka.core.Utils;

/** The file that an option names for output. */
final class OutputFile {
  private final String option;
  private final String name;

  /** Takes the option out of the command line, and checks early that the file can be written. */
  OutputFile(String option, String[] arguments, List<String> inputs) throws Exception {
    this(option, Utils.getOption(option, arguments), inputs);
  }

  OutputFile(String option, String name, List<String> inputs) throws IOException {
    this.option = option;
    this.name = name;
    if (name.isEmpty()) {
      return;
    }
    if (name.matches("--?\\p{Alpha}[\\p{Alpha}-]*")) {
      throw new IOException(
          "-"
              + option
              + " needs a file's name, but "
              + name
              + " follows it. Put the name between them.");
    }
    Path file = Path.of(name).toAbsolutePath();
    if (!AtomicFile.isWritable(file)) {
      throw new IOException(
          "-" + option + " " + name + " cannot be written. Name a file in a folder that exists.");
    }
    for (String input : inputs) {
      if (Files.exists(file)
          && new File(input).exists()
          && Files.isSameFile(file, Path.of(input))) {
        throw new IOException(
            "-" + option + " " + name + " would overwrite the data. Name another file.");
      }
    }
  }

  static void requireDistinct(List<OutputFile> files) {
    Map<Path, OutputFile> taken = new HashMap<>();
    for (OutputFile file : files) {
      Path place = Path.of(file.name).toAbsolutePath().normalize();
      OutputFile other =
          file.isWanted() && (Files.isRegularFile(place) || !Files.exists(place))
              ? taken.put(place, file)
              : null;
      if (other != null) {
        throw new IllegalArgumentException(
            "-"
                + other.option
                + " and -"
                + file.option
                + " both name "
                + file.name
                + ". Give each a file of its own.");
      }
    }
  }

  boolean isWanted() {
    return !name.isEmpty();
  }

  String name() {
    return name;
  }

  /** Does nothing unless the file is wanted. */
  void write(AtomicFile.Content<Exception> content) throws Exception {
    try {
      if (isWanted()) {
        AtomicFile.write(Path.of(name), content);
      }
    } catch (IOException e) {
      throw new IOException(
          "-" + option + " " + name + " cannot be written: " + Commands.message(e), e);
    }
  }
}
