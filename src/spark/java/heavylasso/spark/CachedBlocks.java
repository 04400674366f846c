package heavylasso.spark;

import heavylasso.pass.Block;
import heavylasso.pass.BlockBuilder;
import heavylasso.pass.Blocks;
import heavylasso.pass.Pass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Blocks that the executors hold, in memory or on disk. A pass is one aggregation over them. */
final class CachedBlocks implements Blocks, AutoCloseable {
  private final JavaRDD<JavaSerialized<Block>> cached;
  private JavaRDD<Block> blocks;

  /** Adds one row to a block, on an executor. */
  interface Adder<T> extends BiConsumer<T, BlockBuilder>, Serializable {}

  <T> CachedBlocks(JavaRDD<T> rows, int width, Adder<T> add) {
    cached =
        rows.mapPartitions(partition -> new Packer<>(partition, width, add))
            .persist(StorageLevel.MEMORY_AND_DISK());
    blocks = cached.map(wrapped -> wrapped.value);
  }

  /** Gives each block the number of its first row in the table, which takes a pass. */
  CachedBlocks numbered() {
    List<Long> lengths =
        Jobs.plainly(
            () ->
                blocks
                    .mapPartitions(
                        partition -> {
                          long rows = 0;
                          while (partition.hasNext()) {
                            rows += partition.next().rows();
                          }
                          return List.of(rows).iterator();
                        })
                    .collect());
    long[] starts =
        LongStream.concat(LongStream.of(0), lengths.stream().mapToLong(length -> length)).toArray();
    Arrays.parallelPrefix(starts, Long::sum);
    blocks =
        blocks.mapPartitionsWithIndex(
            (index, partition) ->
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(partition, 0), false)
                    .map(block -> block.startingAt(starts[index] + block.firstRow()))
                    .iterator(),
            true);
    return this;
  }

  @Override
  public <P extends Pass<P>> P sum(Supplier<P> empty) {
    return Jobs.sum(
        blocks, empty.get(), (pass, block) -> pass.add(block), (pass, other) -> pass.merge(other));
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }

  private static final class Packer<T> implements Iterator<JavaSerialized<Block>> {
    private final Iterator<T> rows;
    private final BlockBuilder builder;
    private final Adder<T> add;
    private long packed;

    Packer(Iterator<T> rows, int width, Adder<T> add) {
      this.rows = rows;
      this.add = add;
      builder = new BlockBuilder(width, Block.ROWS);
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public JavaSerialized<Block> next() {
      do {
        add.accept(rows.next(), builder);
      } while (rows.hasNext() && !builder.isFull());
      Block block = builder.build().startingAt(packed);
      packed += block.rows();
      return JavaSerialized.of(block);
    }
  }
}
