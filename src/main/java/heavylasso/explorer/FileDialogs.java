package heavylasso.explorer;

import heavylasso.scheme.AtomicFile;
import heavylasso.text.Display;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;

/** Asks for files, and saves to them whole or not at all. */
final class FileDialogs {
  /** Each dialog starts where the last one ended. */
  private static final AtomicReference<File> FOLDER =
      new AtomicReference<>(new File(System.getProperty("user.dir")));

  private final JComponent parent;
  private final Jobs jobs;
  private final Set<Path> opened = new HashSet<>();

  FileDialogs(JComponent parent, Jobs jobs) {
    this.parent = parent;
    this.jobs = jobs;
  }

  Optional<Path> openTable() {
    JFileChooser chooser = new JFileChooser(FOLDER.get());
    chooser.setDialogTitle("Rows to predict");
    chooser.setFileFilter(
        new FileNameExtensionFilter(
            "CSV, Excel and ARFF files", "xlsx", "xlsm", "csv", "tsv", "tab", "txt", "arff", "gz"));
    Optional<Path> file = chosen(chooser, chooser.showOpenDialog(parent));
    file.ifPresent(opened::add);
    return file;
  }

  /** A name without an ending gets that of the suggested one. */
  void save(String suggested, AtomicFile.Content<Exception> content) {
    JFileChooser chooser = new JFileChooser(FOLDER.get());
    chooser.setSelectedFile(
        new File(FOLDER.get(), suggested.replaceAll("\\s*[^\\p{L}\\p{N}._ -]", "")));
    chosen(chooser, chooser.showSaveDialog(parent))
        .map(
            file ->
                String.valueOf(file.getFileName()).contains(".")
                    ? file
                    : Path.of(file + suggested.substring(suggested.lastIndexOf('.'))))
        .filter(this::mayReplace)
        .ifPresent(
            file ->
                jobs.start(
                    "Saving " + file.getFileName(),
                    reporter -> write(file, content),
                    saved -> "Saved " + saved + "."));
  }

  private Path write(Path file, AtomicFile.Content<Exception> content) throws Exception {
    if (!AtomicFile.isWritable(file)) {
      throw new IOException(file + " cannot be written. Choose another folder or name.");
    }
    try {
      AtomicFile.write(file, content);
    } catch (FileSystemException refused) {
      throw new IOException(
          file + " cannot be replaced. If another program has it open, close it there.", refused);
    }
    return file;
  }

  private boolean mayReplace(Path file) {
    if (opened.stream().anyMatch(data -> AtomicFile.isSame(data, file))) {
      jobs.refuse(
          file.getFileName()
              + " holds the rows to predict, and was not replaced. Choose another name.");
      return false;
    }
    return !Files.exists(file)
        || JOptionPane.showConfirmDialog(
                parent,
                "Replace " + Display.quoted(String.valueOf(file.getFileName())) + "?",
                "The file exists",
                JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION;
  }

  private Optional<Path> chosen(JFileChooser chooser, int answer) {
    if (answer != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    FOLDER.set(chooser.getSelectedFile().getAbsoluteFile().getParentFile());
    try {
      return Optional.of(chooser.getSelectedFile().toPath());
    } catch (InvalidPathException refused) {
      jobs.refuse("No file can have that name. Choose another.");
      return Optional.empty();
    }
  }
}
