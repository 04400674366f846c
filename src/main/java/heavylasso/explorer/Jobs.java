package heavylasso.explorer;

import heavylasso.cli.Commands;
import heavylasso.math.Memory;
import heavylasso.weka.gui.ErrorColour;
import java.awt.BorderLayout;
import java.awt.Color;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JTextArea;
import javax.swing.SwingWorker;

/**
 * Runs long work off Swing's thread, and is the bar that shows its progress, stops it, and tells
 * how it ended.
 */
final class Jobs {

  final JPanel bar = new JPanel(new BorderLayout());
  private final JTextArea status = Widgets.sentences("");
  private final JProgressBar progress = new JProgressBar();
  private final JPanel controls = Widgets.row(progress, Widgets.button("Stop", this::stop));
  private final Set<SwingWorker<?, ?>> running = new HashSet<>();

  /**
   * Work that may tell how far it is, and that ends when its thread is interrupted.
   *
   * @param <T> its result
   */
  @FunctionalInterface
  interface Work<T> {
    T run(Reporter reporter) throws Exception;
  }

  /** Takes what a job is doing, and the share that is done. Any thread may call it. */
  @FunctionalInterface
  interface Reporter {
    void at(String doing, double share);
  }

  Jobs() {
    status.setName("status");
    controls.setVisible(false);
    bar.setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Color.LIGHT_GRAY));
    bar.add(status, BorderLayout.CENTER);
    bar.add(controls, BorderLayout.EAST);
  }

  /** The last step runs on Swing's thread, and gives the sentence that the bar then shows. */
  <T> void start(String doing, Work<T> work, Function<T, String> finish) {
    SwingWorker<T, Runnable> job =
        new SwingWorker<>() {
          @Override
          protected T doInBackground() throws Exception {
            return work.run((now, share) -> publish(() -> show(now, share)));
          }

          @Override
          protected void process(List<Runnable> updates) {
            if (!isDone()) {
              updates.get(updates.size() - 1).run();
            }
          }

          @Override
          protected void done() {
            end(this, finish);
          }
        };
    running.add(job);
    show(doing, Double.NaN);
    controls.setVisible(true);
    job.execute();
  }

  private void show(String doing, double share) {
    tell(doing + "...");
    progress.setIndeterminate(Double.isNaN(share));
    progress.setValue((int) (100 * share));
  }

  private <T> void end(SwingWorker<T, ?> job, Function<T, String> finish) {
    running.remove(job);
    controls.setVisible(isBusy());
    try {
      tell(finish.apply(job.get()));
    } catch (CancellationException | InterruptedException stopped) {
      tell("Stopped.");
    } catch (ExecutionException failure) {
      refuse(
          Memory.shortageIn(failure).isPresent()
              ? "Java ran out of memory. Start Weka with a higher -Xmx, or use the command line."
              : failure.getCause() instanceof Exception cause
                  ? Commands.message(cause)
                  : String.valueOf(failure.getCause()));
    }
  }

  boolean isBusy() {
    return !running.isEmpty();
  }

  void stop() {
    List.copyOf(running).forEach(job -> job.cancel(true));
  }

  void tell(String sentence) {
    status.setForeground(bar.getForeground());
    status.setText(sentence);
  }

  void refuse(String cause) {
    status.setForeground(ErrorColour.on(bar.getBackground()));
    status.setText(cause);
  }
}
