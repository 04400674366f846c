package heavylasso.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import weka.core.Utils;

/** A file that is replaced whole or not at all. */
final class OutputFile {
  private final String option;
  private final String name;

  /** Writes a file's content. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream stream) throws Exception;
  }

  /** Takes the option out of the command line, and checks early that the file can be written. */
  OutputFile(String option, String[] arguments, List<String> inputs) throws Exception {
    this.option = option;
    name = Utils.getOption(option, arguments);
    if (name.isEmpty()) {
      return;
    }
    Path file = Path.of(name).toAbsolutePath();
    Path folder = file.getParent();
    boolean writable =
        Files.exists(file)
            ? Files.isWritable(file)
            : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
    if (!writable || Files.isDirectory(file)) {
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

  boolean isWanted() {
    return !name.isEmpty();
  }

  String name() {
    return name;
  }

  /** Writes beside the file and then renames, so that a failure leaves the old content. */
  void write(Content content) throws Exception {
    if (!isWanted()) {
      return;
    }
    Path named = Path.of(name);
    boolean device = Files.exists(named) && !Files.isRegularFile(named);
    Path file = Files.isRegularFile(named) ? named.toRealPath() : named;
    Path draft = device ? file : file.resolveSibling(".heavylasso-" + UUID.randomUUID());
    try {
      if (!device) {
        draft.toFile().deleteOnExit();
      }
      try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(stream);
      }
      if (!device) {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new IOException(
          "-" + option + " " + name + " cannot be written: " + Commands.message(e), e);
    } finally {
      if (!device) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
