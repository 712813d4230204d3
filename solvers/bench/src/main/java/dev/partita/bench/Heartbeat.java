package dev.partita.bench;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;

/**
 * What a worker is doing, as one number in a file. The worker maps the file into memory, so a beat
 * costs no call to the system, which would take longer than a small solve. The benchmark can read
 * it even after a crash.
 *
 * @param count tells this beat from the last; it is 0 while the worker is starting
 * @param place the problem that the worker is on
 * @param isSolving whether the backend has that problem
 */
record Heartbeat(int count, int place, boolean isSolving) {
  static final String FILE = "heartbeat";
  static final Heartbeat STARTING = new Heartbeat(0, 0, false);

  static Heartbeat read(RandomAccessFile file) throws IOException {
    byte[] bytes = new byte[Long.BYTES];
    file.seek(0);
    file.readFully(bytes);
    ByteBuffer beat = ByteBuffer.wrap(bytes);
    int state = beat.getInt(Integer.BYTES);
    return new Heartbeat(beat.getInt(0), state / 2, state % 2 == 1);
  }

  /** Writes the beat that follows the one in a mapped file. */
  static void write(ByteBuffer file, int place, boolean isSolving) {
    long count = file.getInt(0) % Integer.MAX_VALUE + 1L;
    file.putLong(0, (count << Integer.SIZE) + 2L * place + (isSolving ? 1 : 0));
  }
}
