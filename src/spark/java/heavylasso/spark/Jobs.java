package heavylasso.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;

/** Runs Spark's jobs. */
final class Jobs {
  private Jobs() {}

  /**
   * One aggregation on the executors. Each task, and each retry, starts from a copy of the empty
   * sum.
   */
  static <S extends Serializable, T> S sum(
      JavaRDD<T> items, S empty, VoidFunction2<S, T> add, VoidFunction2<S, S> merge) {
    return plainly(
        () ->
            items.treeAggregate(
                    JavaSerialized.of(empty),
                    (sum, item) -> {
                      add.call(sum.value, item);
                      return sum;
                    },
                    (sum, other) -> {
                      merge.call(sum.value, other.value);
                      return sum;
                    })
                .value);
  }

  /** Takes a message on bad input out of the reports that Spark wraps around it. */
  static <T> T plainly(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof IllegalArgumentException refusal) {
          throw new IllegalArgumentException(refusal.getMessage(), failure);
        }
      }
      throw failure;
    }
  }
}
