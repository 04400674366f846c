package heavylasso.math;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one fit. Tasks never share an output, so results do not depend on the count. A
 * task may start tasks of its own.
 */
public final class Workers implements AutoCloseable {
  /** Runs everything on the calling thread. */
  public static final Workers NONE = new Workers(1);

  /** Below this many multiplications, waking a thread costs more than it saves. */
  private static final long LEAST_SHARED_WORK = 1 << 20;

  /** A task that shares out work takes part in it, and need not be woken again. */
  private static final long NESTED_DISCOUNT = 8;

  private static final int MOST_PIECES_A_THREAD = 4;

  /** Fetching a row that is an object costs about so many multiplications. */
  public static final long OBJECT_WORK = 32;

  private static final String THREAD_NAME = "heavylasso-worker";

  private final int threads;
  private final @Nullable ForkJoinPool pool;

  /** Work on the indices from one up to another. */
  @FunctionalInterface
  public interface Block {
    void run(int from, int to);
  }

  /** 0 slots means one for each core. */
  public Workers(int slots) {
    threads = slots == 0 ? Runtime.getRuntime().availableProcessors() : slots;
    pool = threads > 1 ? new ForkJoinPool(threads, Workers::newThread, null, false) : null;
  }

  private static ForkJoinWorkerThread newThread(ForkJoinPool pool) {
    ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
    thread.setName(THREAD_NAME);
    return thread;
  }

  public int threads() {
    return threads;
  }

  /** Ends the fit if its thread was interrupted, which is how Weka's Stop button works. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was stopped.");
    }
  }

  /** Runs tasks 0 to count - 1 and returns their results in that order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    ForkJoinPool executor = pool;
    if (executor == null) {
      return IntStream.range(0, count).mapToObj(task).toList();
    }
    // The pool would rethrow a copy of a failure, with another message. These futures keep it.
    List<FutureTask<T>> futures =
        IntStream.range(0, count).mapToObj(k -> new FutureTask<>(() -> task.apply(k))).toList();
    List<ForkJoinTask<?>> forks =
        futures.stream().<ForkJoinTask<?>>map(ForkJoinTask::adapt).toList();
    if (executor.equals(ForkJoinTask.getPool())) {
      ForkJoinTask.invokeAll(forks);
    } else {
      forks.forEach(executor::execute);
    }
    return futures.stream().map(Workers::await).toList();
  }

  /**
   * Runs work on one of these threads, where it shares out tasks more cheaply than from outside.
   */
  public <T> T run(Supplier<T> work) {
    return map(1, k -> work.get()).get(0);
  }

  /** Starts work that may be needed later. With one thread, it waits until it is asked for. */
  public <T> Supplier<T> start(Supplier<T> work) {
    FutureTask<T> future = new FutureTask<>(work::get);
    ForkJoinTask<?> fork = ForkJoinTask.adapt(future);
    ForkJoinPool executor = pool;
    if (executor != null) {
      executor.execute(fork);
    }
    return () -> {
      if (executor == null) {
        future.run();
      } else if (executor.equals(ForkJoinTask.getPool())) {
        fork.join();
      }
      return await(future);
    };
  }

  /** Starts work on a thread of its own, and returns what waits for its result or its failure. */
  public static <T> Supplier<T> inBackground(Supplier<T> work) {
    // A CompletableFuture needs memory to record a failure, so on a full heap it may never end.
    FutureTask<T> future = new FutureTask<>(work::get);
    Thread thread = new Thread(future, THREAD_NAME);
    thread.setDaemon(true);
    thread.start();
    return () -> await(future);
  }

  /** Covers the indices 0 to count - 1 in blocks, shared out if the work is worth it. */
  public void split(int count, long work, Block block) {
    long least =
        ForkJoinTask.inForkJoinPool() ? LEAST_SHARED_WORK / NESTED_DISCOUNT : LEAST_SHARED_WORK;
    if (pool == null || work < least) {
      block.run(0, count);
      return;
    }
    // More pieces than threads, so that one that is held up does not keep the others waiting.
    int pieces = Math.min(count, threads * (int) Math.min(MOST_PIECES_A_THREAD, work / least));
    map(
        pieces,
        k -> {
          block.run((int) ((long) count * k / pieces), (int) ((long) count * (k + 1) / pieces));
          return k;
        });
  }

  /** The same for one index at a time. */
  public void forEach(int count, long work, IntConsumer task) {
    split(
        count,
        work,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            checkInterrupt();
            task.accept(k);
          }
        });
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The fit was stopped.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
