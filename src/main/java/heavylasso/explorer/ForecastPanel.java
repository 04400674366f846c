package heavylasso.explorer;

import heavylasso.report.Sheet;
import heavylasso.scheme.Forecast;
import heavylasso.scoring.NewRows;
import heavylasso.scoring.ScoredSheet;
import heavylasso.text.Display;
import heavylasso.time.Schedule;
import heavylasso.time.Steps;
import heavylasso.weka.ModelHolder;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.stream.IntStream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;

/** The forecast of one series at a time, with a list to pick it from. */
final class ForecastPanel {
  private static final double LEVEL = 0.95;

  final JPanel content = new JPanel(new BorderLayout());

  private final ModelHolder<?> holder;
  private final Jobs jobs;
  private final FileDialogs files;

  ForecastPanel(ModelHolder<?> holder, Jobs jobs, FileDialogs files) {
    this.holder = holder;
    this.jobs = jobs;
    this.files = files;
    content.add(
        Widgets.sentences(
            "Press \"Forecast...\" and say how far. The model makes the future rows by itself."));
  }

  /** Without a time it does not ask, and the forecast's refusal says what to do. */
  void ask() {
    Schedule schedule = holder.trained().schema().schedule();
    String answer =
        schedule == null
            ? "1"
            : JOptionPane.showInputDialog(
                content,
                "How many steps ahead? A step is "
                    + Steps.words(1, schedule.step(), schedule.time())
                    + ".",
                schedule.usualSteps());
    if (answer != null) {
      jobs.start(
          "Forecasting",
          reporter -> {
            if (!answer.strip().matches("\\d{1,9}")) {
              throw new IllegalArgumentException(
                  Display.quoted(answer)
                      + " is no number of steps. Type a whole number, such as 12.");
            }
            return new Forecast(holder.trained(), Integer.parseInt(answer.strip()));
          },
          this::show);
    }
  }

  private String show(Forecast forecast) {
    int count = forecast.schedule.tracks().size();
    JList<String> series =
        new JList<>(
            IntStream.range(0, count).mapToObj(forecast.schedule::name).toArray(String[]::new));
    series.setCellRenderer(Widgets.plain(new DefaultListCellRenderer()));
    series.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    JPanel plot = new JPanel(new BorderLayout());
    series.addListSelectionListener(
        event -> {
          plot.removeAll();
          plot.add(
              new PlotPanel(forecast.chart(Math.max(0, series.getSelectedIndex()), Sheet.WIDE))
                  .withControls(files));
          plot.revalidate();
        });
    series.setSelectedIndex(0);
    String stem = holder.model().className() + "-forecast";
    content.removeAll();
    content.add(
        Widgets.row(
            Widgets.button(
                "Save forecast...",
                () ->
                    files.saveSheet(
                        stem, "Forecast", new ScoredSheet(NewRows.of(forecast), LEVEL, false))),
            Widgets.button(
                "Save totals...",
                () -> Questions.saveTotals(content, files, stem, NewRows.of(forecast), LEVEL)),
            new JLabel(count > 1 ? "Pick a series from the list. The largest are first." : "")),
        BorderLayout.NORTH);
    if (count > 1) {
      JScrollPane list = new JScrollPane(series);
      list.setPreferredSize(new Dimension(Sheet.WIDE.width / 4, 0));
      content.add(list, BorderLayout.WEST);
    }
    content.add(plot, BorderLayout.CENTER);
    content.revalidate();
    String remark = forecast.remark(forecast.row(0));
    return "Forecast "
        + Display.count(forecast.rows.size() / count, "step")
        + " of "
        + count
        + " series."
        + (remark.isEmpty() ? "" : " Remark: " + remark + ".");
  }
}
