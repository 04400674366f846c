package heavylasso.explorer;

import heavylasso.cli.Commands;
import heavylasso.cli.OutputFile;
import heavylasso.export.SheetFile;
import heavylasso.scheme.AtomicFile;
import heavylasso.text.Display;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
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
  private final Predicate<Path> isTrainingFile;
  private final List<String> opened = new ArrayList<>();

  FileDialogs(JComponent parent, Jobs jobs, Predicate<Path> isTrainingFile) {
    this.isTrainingFile = isTrainingFile;
    this.parent = parent;
    this.jobs = jobs;
  }

  Optional<Path> openTable() {
    JFileChooser chooser = new JFileChooser(FOLDER.get());
    chooser.setDialogTitle("Rows to predict");
    chooser.setFileFilter(
        new FileNameExtensionFilter(
            "CSV, Excel and ARFF files",
            "xlsx",
            "xlsm",
            "xls",
            "csv",
            "tsv",
            "tab",
            "txt",
            "arff",
            "gz"));
    Optional<Path> file = chosen(chooser, chooser.showOpenDialog(parent));
    file.map(Path::toString).ifPresent(opened::add);
    return file;
  }

  /** A name without an ending gets that of the suggested one. */
  void save(String suggested, AtomicFile.Content<Exception> content) {
    save(suggested, false, name -> content);
  }

  /** As a workbook, unless the user gives another ending. */
  void saveSheet(String stem, String title, SheetFile.Lines lines) {
    save(stem + ".xlsx", true, name -> stream -> SheetFile.write(name, title, lines, stream));
  }

  /** The content depends on the file's name. */
  void save(
      String suggested,
      boolean mayBeWorkbook,
      Function<String, AtomicFile.Content<Exception>> content) {
    JFileChooser chooser = new JFileChooser(FOLDER.get());
    chooser.setSelectedFile(
        new File(FOLDER.get(), suggested.replaceAll("\\s*[^\\p{L}\\p{N}._ -]", "")));
    chosen(chooser, chooser.showSaveDialog(parent))
        .map(
            file ->
                String.valueOf(file.getFileName()).contains(".")
                    ? file
                    : Path.of(file + suggested.substring(suggested.lastIndexOf('.'))))
        .ifPresent(file -> save(file, mayBeWorkbook, content.apply(file.toString())));
  }

  /** Under the checks of the command line. */
  private void save(Path file, boolean mayBeWorkbook, AtomicFile.Content<Exception> content) {
    try {
      List<String> inputs = new ArrayList<>(opened);
      inputs.addAll(isTrainingFile.test(file) ? List.of(file.toString()) : List.of());
      OutputFile output = new OutputFile("", file.toString(), inputs, mayBeWorkbook);
      if (mayReplace(file)) {
        jobs.start(
            "Saving " + file.getFileName(),
            reporter -> {
              output.write(content);
              return file;
            },
            saved -> "Saved " + saved + ".");
      }
    } catch (IOException refused) {
      jobs.refuse(Commands.message(refused));
    }
  }

  private boolean mayReplace(Path file) {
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
