package heavylasso.scheme;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Replaces a file whole or not at all. */
public final class AtomicFile {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /**
   * Writes a file's content.
   *
   * @param <E> what else it may throw
   */
  @FunctionalInterface
  public interface Content<E extends Exception> {
    void writeTo(OutputStream stream) throws IOException, E;
  }

  /**
   * Writes beside the file and then renames, so that a failure leaves the old content. A device, a
   * pipe or an open descriptor is only added to.
   */
  public static <E extends Exception> void write(Path named, Content<E> content)
      throws IOException, E {
    requireWritable(named, named.toString());
    Path file = target(named);
    if (isStream(file)) {
      try (OutputStream stream =
          new BufferedOutputStream(
              Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND))) {
        content.writeTo(stream);
      }
      return;
    }
    Path draft = file.resolveSibling(".heavylasso-" + UUID.randomUUID());
    try {
      draft.toFile().deleteOnExit();
      if (Files.exists(file)) {
        copyPermissions(file, Files.createFile(draft, unreadable(file)));
      }
      try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(stream);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Where a name leads, as the shell would follow it: also through a link to a file that does not
   * exist yet.
   */
  private static Path target(Path named) throws IOException {
    Path file = named.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = file.getParent();
      file = folder == null ? file : folder.toRealPath().resolve(file.getFileName());
      if (!Files.isSymbolicLink(file) || isDescriptor(file)) {
        return file;
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    throw new FileSystemException(named.toString(), null, "Its links go in a circle.");
  }

  private static boolean isDescriptor(Path file) {
    return file.toString().matches("/(dev|proc/.+)/fd/\\d+");
  }

  private static boolean isStream(Path file) {
    return isDescriptor(file) || (Files.exists(file) && !Files.isRegularFile(file));
  }

  /**
   * Whether two names lead to one file, which need not exist yet. Devices and pipes can be shared.
   */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(one)
          ? Files.isRegularFile(one) && Files.isSameFile(one, other)
          : target(one).equals(target(other));
    } catch (IOException absent) {
      return false;
    }
  }

  /** Refuses a name that cannot be written. The title starts the message. */
  public static void requireWritable(Path named, String title) throws IOException {
    if (!isWritable(named)) {
      throw new IOException(
          title
              + " cannot be written. Name a file in a folder that exists, and that you may write"
              + " to.");
    }
  }

  /** Refuses a name that would put text in the place of a workbook. */
  public static void requireNoWorkbook(Path named, String title) throws IOException {
    requireWritable(named, title);
    if (Stream.of(named, target(named))
        .anyMatch(file -> file.toString().matches("(?is).*\\.(xls[xmb]?|ods)"))) {
      throw new IOException(
          title
              + " names a workbook, and this output is none. For a table, give a name that"
              + " ends in .csv, which a spreadsheet opens too. Scored rows, totals and exports may"
              + " end in .xlsx.");
    }
  }

  /** Whether the file can be written, and unless it is a stream, its folder too. */
  private static boolean isWritable(Path named) {
    try {
      Path file = target(named);
      return (!Files.exists(file) || (Files.isWritable(file) && !Files.isDirectory(file)))
          && (isStream(file) || Files.isWritable(file.resolveSibling(".")));
    } catch (IOException noFolder) {
      return false;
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
