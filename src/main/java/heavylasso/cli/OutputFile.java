package heavylasso.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        if (Files.exists(file)) {
          copyPermissions(file, Files.createFile(draft, unreadable(file)));
        }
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

  /** Nobody else may open the draft before it has its permissions. */
  private static FileAttribute<?>[] unreadable(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) == null
        ? new FileAttribute<?>[0]
        : new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        };
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    AclFileAttributeView windows = Files.getFileAttributeView(to, AclFileAttributeView.class);
    if (posix != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
      try {
        posix.setGroup(old.group());
        posix.setOwner(old.owner());
      } catch (FileSystemException notAllowed) {
        // What one group was allowed must not pass to another.
        boolean sameGroup = old.group().equals(posix.readAttributes().group());
        permissions.removeIf(some -> !sameGroup && some.name().startsWith("GROUP"));
      }
      posix.setPermissions(permissions);
    } else if (windows != null) {
      windows.setAcl(Files.getFileAttributeView(from, AclFileAttributeView.class).getAcl());
    }
  }
}
