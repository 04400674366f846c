package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.testing.Slow;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hsqldb.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;
import weka.experiment.DatabaseResultListener;
import weka.experiment.Experiment;

/** Two RemoteEngines on loopback, each with the zip installed, against a local run. */
@Timeout(300)
@Slow
class RemoteExperimentIT {
  @TempDir Path folder;

  private final List<Process> processes = new ArrayList<>();
  private final Server database = new Server();
  private String url;

  @AfterEach
  void stopEverything() throws InterruptedException {
    for (Process process : processes) {
      process.destroyForcibly().waitFor();
    }
    database.stop();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private void startDatabase() throws IOException {
    database.setAddress("127.0.0.1");
    database.setPort(freePort());
    database.setDatabaseName(0, "results");
    database.setDatabasePath(0, "mem:results");
    database.setNoSystemExit(true);
    database.start();
    url = "jdbc:hsqldb:hsql://127.0.0.1:" + database.getPort() + "/results";
  }

  private WekaHome machine(String name) throws Exception {
    Path driver = Path.of(Server.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String classPath =
        WekaHome.withHelpers(folder.resolve("helpers"), LoopbackRmi.class)
            + File.pathSeparator
            + driver;
    WekaHome home = new WekaHome(folder.resolve(name), Processes.JAVA, classPath);
    try (InputStream props = Experiment.class.getResourceAsStream("DatabaseUtils.props.hsql")) {
      String text = new String(props.readAllBytes(), StandardCharsets.ISO_8859_1);
      Files.writeString(
          Files.createDirectories(home.folder.resolve("props")).resolve("DatabaseUtils.props"),
          text + "\njdbcURL=" + url + "\n");
    }
    return home;
  }

  private Process start(WekaHome home, String log, String awaited, Object... words)
      throws Exception {
    Path file = folder.resolve(log);
    Process process =
        home.command(words).redirectErrorStream(true).redirectOutput(file.toFile()).start();
    processes.add(process);
    await(log, awaited);
    return process;
  }

  private void await(String log, String text) throws Exception {
    for (int wait = 0;
        wait < 3000 && !Files.readString(folder.resolve(log)).contains(text);
        wait++) {
      Thread.sleep(50);
    }
    assertThat(folder.resolve(log)).content().contains(text);
  }

  private Process engine(String name, int port) throws Exception {
    return start(
        machine(name),
        name + ".log",
        "bound in RMI registry",
        "-Djava.rmi.server.hostname=127.0.0.1",
        LoopbackRmi.class.getName(),
        "-p",
        port);
  }

  @Test
  void twoEnginesGiveTheLocalResultsEvenIfOneIsStopped() throws Exception {
    startDatabase();
    int[] ports = {freePort(), freePort()};
    engine("first", ports[0]);
    Process doomed = engine("second", ports[1]);
    WekaHome client = machine("client");
    Experiment experiment = client.shortComparison();
    Experiment.write(client.folder.resolve("local.xml").toString(), experiment);
    DatabaseResultListener listener = new DatabaseResultListener();
    listener.setDatabaseURL(url);
    listener.setUsername("SA");
    experiment.setResultListener(listener);
    Experiment.write(client.folder.resolve("remote.xml").toString(), experiment);
    client.run("weka.experiment.Experiment", "-l", "local.xml", "-r");
    Instances local = DataFiles.arff(client.folder.resolve("heavylasso-results.arff"));
    Object[] run = {
      "weka.experiment.RemoteExperiment",
      "-l",
      "remote.xml",
      "-r",
      "-h",
      "127.0.0.1:" + ports[0],
      "-h",
      "127.0.0.1:" + ports[1]
    };

    // Two engines would race to create the tables, so one runs first.
    start(
        client,
        "alone.log",
        "Experiment completed successfully",
        Arrays.copyOf(run, run.length - 2));
    // A run finishes an incomplete experiment, and repeats nothing that the database holds.
    update("DELETE FROM Results0 WHERE Key_Dataset <> 'cauchy'");
    start(client, "whole.log", "Experiment completed successfully", run);
    assertThat(folder.resolve("second.log")).content().contains("Launching task");
    assertThat(remoteErrors()).containsExactly(errors(local), within(1e-6));

    update("DELETE FROM Results0");
    start(client, "broken.log", "on host 127.0.0.1:" + ports[1], run);
    doomed.destroyForcibly().waitFor();
    await("broken.log", "for execution on another host");
    await("broken.log", "Experiment completed successfully");
    assertThat(remoteErrors()).containsExactly(errors(local), within(1e-6));
  }

  private static double[] errors(Instances results) {
    return Arrays.stream(
            results.attributeToDoubleArray(results.attribute("Mean_absolute_error").index()))
        .sorted()
        .toArray();
  }

  private void update(String statement) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url, "SA", "")) {
      connection.createStatement().executeUpdate(statement);
    }
  }

  private double[] remoteErrors() throws SQLException {
    DoubleStream.Builder errors = DoubleStream.builder();
    try (Connection connection = DriverManager.getConnection(url, "SA", "");
        ResultSet rows =
            connection.createStatement().executeQuery("SELECT Mean_absolute_error FROM Results0")) {
      while (rows.next()) {
        errors.add(rows.getDouble(1));
      }
    }
    return errors.build().sorted().toArray();
  }
}
