package weka.experiment;

import heavylasso.cli.Commands;
import heavylasso.cli.CompareCommand;
import org.jspecify.annotations.NullMarked;
import weka.core.CommandlineRunnable;

/** Ranks the package's schemes, LinearRegression, M5P and RandomForest on one table. */
@NullMarked
public final class HeavyLassoCompare implements CommandlineRunnable {
  /** For {@code weka.Run}. */
  public HeavyLassoCompare() {}

  public static void main(String[] arguments) {
    HeavyLassoCompare tool = new HeavyLassoCompare();
    tool.run(tool, arguments);
  }

  @Override
  public void run(Object tool, String[] arguments) {
    Commands.run(getClass(), CompareCommand::options, () -> CompareCommand.run(arguments));
  }

  @Override
  public void preExecution() {}

  @Override
  public void postExecution() {}
}
