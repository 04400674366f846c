package heavylasso.explorer;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.cli.ComparedScheme;
import heavylasso.cli.Comparison;
import heavylasso.table.RowRoles;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.ModelHolder;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import weka.core.Instances;
import weka.gui.explorer.ClassifierPanel;

/** Ranks the schemes on the Classify tab's table, class, folds and seed. */
final class CompareWindow {
  private final ClassifierPanel classify;
  private final Jobs jobs = new Jobs();
  private final List<JCheckBox> schemes =
      ComparedScheme.ALL.stream().map(name -> new JCheckBox(name, true)).toList();
  private final JTextArea ranking = Widgets.fixedWidth("");

  CompareWindow(ClassifierPanel classify) {
    this.classify = classify;
  }

  void open() {
    JPanel boxes = new JPanel(new GridLayout(2, 0));
    schemes.forEach(boxes::add);
    JPanel top = new JPanel(new BorderLayout());
    top.add(
        Widgets.sentences(
            "Each scheme is cross-validated at its defaults, with the class, folds and seed of the"
                + " Classify tab. If one of our schemes is chosen there, its columns for ids,"
                + " groups, order and weights count for all."),
        BorderLayout.NORTH);
    top.add(Widgets.row(boxes, Widgets.button("Compare", this::compare)), BorderLayout.CENTER);

    JPanel content = new JPanel(new BorderLayout());
    content.add(top, BorderLayout.NORTH);
    content.add(new JScrollPane(ranking), BorderLayout.CENTER);
    content.add(jobs.bar, BorderLayout.SOUTH);
    Widgets.show("HeavyLasso: compare the schemes", content, 860, 560)
        .addWindowListener(
            new WindowAdapter() {
              @Override
              public void windowClosed(WindowEvent event) {
                jobs.stop();
              }
            });
  }

  private void compare() {
    List<String> chosen =
        schemes.stream().filter(JCheckBox::isSelected).map(JCheckBox::getText).toList();
    Optional<Comparison.Plan> plan = plan();
    if (jobs.isBusy()) {
      return;
    }
    if (chosen.isEmpty() || classify.getInstances() == null || plan.isEmpty()) {
      jobs.refuse("Open a table, set the Classify tab's folds to 2 or more, and tick a scheme.");
      return;
    }
    Instances data = new Instances(classify.getInstances());
    data.setClassIndex(classify.getSelectedClassIndex());
    LassoSettings roles = roles();
    ranking.setText("");
    jobs.start(
        "Checking the table",
        reporter -> {
          Comparison comparison =
              new Comparison(
                  data, roles, plan.get(), chosen.size() == schemes.size() ? List.of() : chosen);
          comparison.run(
              (scheme, place, count, share) -> {
                reporter.at(
                    "Testing " + scheme + ", " + (place + 1) + " of " + count,
                    (place + share) / count);
                if (share == 0 && place > 0) {
                  String soFar = comparison.text();
                  SwingUtilities.invokeLater(() -> ranking.setText(soFar));
                }
              });
          return comparison.text();
        },
        this::keep);
  }

  private Optional<Comparison.Plan> plan() {
    try {
      return Optional.of(new Comparison.Plan(classify.getNumCVFolds(), 1, classify.getRandomSeed()))
          .filter(plan -> plan.folds() >= 2);
    } catch (NumberFormatException noNumber) {
      return Optional.empty();
    }
  }

  private LassoSettings roles() {
    LassoSettings roles = LassoSettings.defaults();
    if (classify.getClassifier() instanceof ConfiguredScheme<?> ours) {
      roles = roles.with(Setting.EXPOSURE, ModelHolder.of(ours).settings().get(Setting.EXPOSURE));
      for (Setting<String> role : RowRoles.SETTINGS) {
        roles = roles.with(role, ModelHolder.of(ours).options().get(role));
      }
    }
    return roles;
  }

  @SuppressWarnings("JdkObsolete") // Weka's result list takes nothing else.
  private String keep(String text) {
    ranking.setText(text);
    String name =
        LocalTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT))
            + " - Comparison";
    classify.getResultHistory().addResult(name, new StringBuffer(text));
    classify.getResultHistory().setSingle(name);
    return "Done. The ranking is in the result list too, from where it can be saved. Choose the"
        + " winner in the Classify tab, and press Start.";
  }
}
