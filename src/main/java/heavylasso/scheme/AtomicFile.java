package heavylasso.scheme;

import java.io.BufferedOutputStream;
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
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/** Replaces a file whole or not at all. */
public final class AtomicFile {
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

  /** Writes beside the file and then renames, so that a failure leaves the old content. */
  public static <E extends Exception> void write(Path named, Content<E> content)
      throws IOException, E {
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
    } finally {
      if (!device) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Whether the file, or for a new one its folder, can be written. */
  public static boolean isWritable(Path named) {
    Path file = named.toAbsolutePath();
    Path folder = file.getParent();
    return Files.exists(file)
        ? Files.isWritable(file) && !Files.isDirectory(file)
        : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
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
