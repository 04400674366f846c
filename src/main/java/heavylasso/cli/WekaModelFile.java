package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.math.Memory;
import heavylasso.text.Display;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.classifiers.xml.XMLClassifier;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** Weka's model file: a serialised classifier, and usually the header of its data. */
record WekaModelFile(Classifier classifier, @Nullable Instances header) {

  static WekaModelFile read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream stream = ByteSource.of(file).unpacked().open()) {
      bytes = stream.readAllBytes();
      Object[] objects = objects(bytes);
      // Fields that pass the checksum and still contradict each other show in the text.
      Objects.requireNonNull(objects[0].toString());
      return new WekaModelFile((Classifier) objects[0], (Instances) objects[1]);
    } catch (InvalidObjectException e) {
      throw String.valueOf(e.getMessage()).contains("model")
          ? new IOException(file + ": " + e.getMessage(), e)
          : damaged(file, e);
    } catch (InvalidClassException e) {
      throw ObjectInputFilter.Config.getSerialFilter() != null
              && String.valueOf(e.getMessage()).contains("REJECTED")
          ? new IOException(
              file
                  + " holds what jdk.serialFilter forbids, or is damaged. If you trust it, allow"
                  + " its classes there.",
              e)
          : damaged(file, e);
    } catch (ClassNotFoundException e) {
      throw new IOException(
          file
              + " needs a class that is not installed ("
              + Display.shortName(String.valueOf(e.getMessage()), 200)
              + "). Install or update its package.",
          e);
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      throw damaged(file, e);
    }
  }

  private static IOException damaged(Path file, Throwable cause) {
    if (Memory.shortageIn(cause).isPresent()) {
      return new IOException(
          file
              + " does not fit in memory. Start Java with a higher -Xmx. If that does not help,"
              + " the file is damaged.");
    }
    return new IOException(
        file
            + " is truncated, damaged, or not a Weka model file. Restore it, or train the model"
            + " again.",
        cause);
  }

  private static @Nullable Object[] objects(byte[] bytes)
      throws IOException, ClassNotFoundException {
    try (BufferedInputStream stream = new BufferedInputStream(new ByteArrayInputStream(bytes));
        ObjectInputStream in = SerializationHelper.getObjectInputStream(stream)) {
      // No array has more elements than its file has bytes, so none need be made to find that out.
      in.setObjectInputFilter(
          ObjectInputFilter.merge(
              next ->
                  next.arrayLength() > bytes.length
                      ? ObjectInputFilter.Status.REJECTED
                      : ObjectInputFilter.Status.UNDECIDED,
              in.getObjectInputFilter()));
      Object classifier = in.readObject();
      return new Object[] {classifier, stream.available() > 0 ? in.readObject() : null};
    }
  }

  void write(OutputStream stream, String name) throws Exception {
    if (name.endsWith(".xml")) {
      new XMLClassifier().write(stream, classifier);
      return;
    }
    try (ObjectOutputStream out =
        new ObjectOutputStream(name.endsWith(".gz") ? new GZIPOutputStream(stream) : stream)) {
      out.writeObject(classifier);
      if (header != null) {
        out.writeObject(header.stringFreeStructure());
      }
    }
  }
}
