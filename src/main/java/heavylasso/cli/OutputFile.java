package heavylasso.cli;

import heavylasso.export.SheetFile;
import heavylasso.export.Spreadsheet;
import heavylasso.scheme.AtomicFile;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.core.Utils;

/**
 * A file for output, which an option or a dialog has named. All that we write passes its checks.
 */
public final class OutputFile {
  private final String option;
  private final String name;

  /** Takes the option out of the command line, and checks early that the file can be written. */
  OutputFile(String option, String[] arguments, List<String> inputs) throws Exception {
    this(option, Utils.getOption(option, arguments), inputs, false);
  }

  /** The option is empty for a dialog. The flag allows a name that ends in .xlsx. */
  public OutputFile(String option, String name, List<String> inputs, boolean mayBeWorkbook)
      throws IOException {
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
    if (mayBeWorkbook && SheetFile.isWorkbook(name)) {
      AtomicFile.requireWritable(Path.of(name), title());
    } else if (!name.equals(Commands.STANDARD_OUTPUT)) {
      AtomicFile.requireNoWorkbook(Path.of(name), title());
    }
    requireNoneOf(inputs);
  }

  /** Refuses to be one of some files, which are given by their names or addresses. */
  void requireNoneOf(List<String> inputs) throws IOException {
    for (String input : inputs) {
      if (isWanted()
          && filesOf(input)
              .anyMatch(read -> read.exists() && AtomicFile.isSame(Path.of(name), read.toPath()))) {
        throw new IOException(
            title() + " would overwrite the data or the model that is read. Name another file.");
      }
    }
  }

  /** An address may or may not be percent-encoded. */
  private static Stream<File> filesOf(String input) {
    String path = input.replaceFirst("^file:(//(localhost)?)?", "");
    String encoded = path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
    return Stream.of(path, URLDecoder.decode(encoded, StandardCharsets.UTF_8)).map(File::new);
  }

  static void requireDistinct(List<OutputFile> files) {
    List<OutputFile> wanted =
        files.stream().filter(file -> file.isWanted() && file.standardStream() == null).toList();
    for (int k = 0; k < wanted.size(); k++) {
      for (OutputFile other : wanted.subList(0, k)) {
        if (AtomicFile.isSame(Path.of(other.name), Path.of(wanted.get(k).name))) {
          throw new IllegalArgumentException(
              "-"
                  + other.option
                  + " and -"
                  + wanted.get(k).option
                  + " both name "
                  + wanted.get(k).name
                  + ". Give each a file of its own.");
        }
      }
    }
  }

  /**
   * A second way into the file behind a standard stream would write over what that stream has
   * written.
   */
  private @Nullable PrintStream standardStream() {
    return is(Commands.STANDARD_OUTPUT) ? System.out : is("/dev/stderr") ? System.err : null;
  }

  private boolean is(String stream) {
    return isWanted() && (name.equals(stream) || AtomicFile.isSame(Path.of(name), Path.of(stream)));
  }

  private String title() {
    return option.isEmpty() ? name : "-" + option + " " + name;
  }

  boolean isWanted() {
    return !name.isEmpty();
  }

  String name() {
    return name;
  }

  /** Writes a table as CSV, if the file is wanted. */
  void writeCsv(Spreadsheet.Lines lines) throws Exception {
    write(stream -> Spreadsheet.write(stream, lines));
  }

  /** Does nothing unless the file is wanted. */
  public void write(AtomicFile.Content<Exception> content) throws Exception {
    try {
      PrintStream standard = standardStream();
      if (standard != null) {
        content.writeTo(
            new FilterOutputStream(standard) {
              @Override
              public void write(byte[] bytes, int offset, int length) {
                standard.write(bytes, offset, length);
              }

              @Override
              public void close() {}
            });
        if (standard.checkError()) {
          throw new IOException("the disk is full, or the pipe is closed.");
        }
      } else if (isWanted()) {
        AtomicFile.write(Path.of(name), content);
      }
    } catch (IOException e) {
      throw new IOException(
          title()
              + " cannot be written: "
              + Commands.message(e)
              + (e instanceof FileSystemException
                  ? " If another program has it open, close it there."
                  : ""),
          e);
    }
  }
}
