package dev.partita.io.internal.table;

import dev.partita.io.source.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits rows on a second thread, a few thousand ahead of their use. Splitting is half the work.
 */
final class ReadAhead {
  private static final int WEIGHT_PER_BATCH = 20_000;

  /** Rows in order, and what stopped the reading after them, if anything did. */
  private record Batch(List<Row> rows, boolean last, @Nullable Throwable failure) {}

  private ReadAhead() {}

  /** Failures are thrown here, in their place among the rows. */
  static void forEach(Iterator<Row> rows, Consumer<Row> action) {
    BlockingQueue<Batch> batches = new ArrayBlockingQueue<>(4);
    Thread reader = new Thread(() -> fill(rows, batches), "partita-read");
    reader.setDaemon(true);
    reader.start();
    try {
      Batch batch;
      do {
        batch = batches.take();
        batch.rows.forEach(action);
      } while (!batch.last);
      if (batch.failure instanceof RuntimeException failure) {
        throw failure;
      }
      if (batch.failure instanceof Error failure) {
        throw failure;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("reading was interrupted");
    } finally {
      reader.interrupt();
    }
  }

  private static void fill(Iterator<Row> rows, BlockingQueue<Batch> batches) {
    try {
      Batch batch;
      do {
        batch = next(rows);
        batches.put(batch);
      } while (!batch.last);
    } catch (InterruptedException e) {
      // The rows are no longer wanted.
    }
  }

  private static Batch next(Iterator<Row> rows) {
    List<Row> batch = new ArrayList<>();
    try {
      for (int weight = 0; weight < WEIGHT_PER_BATCH && rows.hasNext(); ) {
        Row row = rows.next();
        batch.add(row);
        weight += row.weight();
      }
      return new Batch(batch, !rows.hasNext(), null);
    } catch (RuntimeException | Error e) {
      return new Batch(batch, true, e);
    }
  }
}
