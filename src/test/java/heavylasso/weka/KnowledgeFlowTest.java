package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Environment;
import weka.core.converters.HeavyLassoCSVLoader;
import weka.knowledgeflow.Flow;
import weka.knowledgeflow.FlowRunner;
import weka.knowledgeflow.StepManagerImpl;
import weka.knowledgeflow.steps.ClassAssigner;
import weka.knowledgeflow.steps.ClassifierPerformanceEvaluator;
import weka.knowledgeflow.steps.CrossValidationFoldMaker;
import weka.knowledgeflow.steps.Loader;
import weka.knowledgeflow.steps.Step;
import weka.knowledgeflow.steps.TextViewer;

/** Our loader and a scheme as steps of a flow. */
class KnowledgeFlowTest {
  private static final File SHEET = new File("src/test/resources/sheets/units-in-cells.csv");

  @Test
  void aFlowWithAVariableRunsFromLoaderToEvaluation() throws Exception {
    HeavyLassoCSVLoader csv = new HeavyLassoCSVLoader();
    csv.setFile(new File("${sheets}/" + SHEET.getName()));
    Loader loader = new Loader();
    loader.setLoader(csv);
    ClassAssigner assigner = new ClassAssigner();
    assigner.setClassColumn("price");
    weka.knowledgeflow.steps.Classifier scheme = new weka.knowledgeflow.steps.Classifier();
    scheme.setClassifier(new HeavyLasso());
    TextViewer viewer = new TextViewer();
    List<StepManagerImpl> steps =
        Stream.<Step>of(
                loader,
                assigner,
                new CrossValidationFoldMaker(),
                scheme,
                new ClassifierPerformanceEvaluator(),
                viewer)
            .map(StepManagerImpl::new)
            .toList();
    Flow flow = new Flow();
    steps.forEach(flow::addStep);
    List<String> links =
        List.of("dataSet", "dataSet", "trainingSet testSet", "batchClassifier", "text");
    for (int k = 0; k < links.size(); k++) {
      for (String link : links.get(k).split(" ", -1)) {
        flow.connectSteps(steps.get(k), steps.get(k + 1), link, true);
      }
    }
    Flow saved = Flow.JSONToFlow(flow.toJSON(), true);
    Environment variables = new Environment();
    variables.addVariable("sheets", SHEET.getParent());
    FlowRunner runner = new FlowRunner();
    runner.setFlow(saved);
    runner.getExecutionEnvironment().setEnvironmentVariables(variables);
    runner.run();
    runner.waitUntilFinished();
    assertThat(((TextViewer) saved.findStep("TextViewer").getManagedStep()).getResults().values())
        .singleElement()
        .asString()
        .containsPattern("Correlation coefficient +0.9")
        .containsPattern("Total Number of Instances +48");
  }

  @Test
  void aRelativePathIsKeptAndAnUnknownVariableIsNamed() throws IOException {
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.setUseRelativePath(true);
    loader.setFile(SHEET.getAbsoluteFile());
    assertThat(loader.retrieveFile().toPath().normalize()).isEqualTo(SHEET.toPath());
    assertThat(loader.getDataSet()).hasSize(48);
    loader.setFile(new File("${nowhere}/a.csv"));
    assertThatThrownBy(loader::getDataSet).hasMessageContainingAll("nowhere", "Set the variable");
  }
}
