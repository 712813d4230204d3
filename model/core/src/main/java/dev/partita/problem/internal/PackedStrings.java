package dev.partita.problem.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of strings that are kept end to end in one buffer. A short string of its own takes about
 * 50 bytes, and here it takes its characters and 4 bytes more. Strings can only be added at the
 * end.
 */
public final class PackedStrings extends AbstractList<String> implements RandomAccess {
  private final StringBuilder text = new StringBuilder();

  /** Where each string ends. It stays empty for as long as all the strings are. */
  private int[] ends = {};

  private int size;

  @Override
  public boolean add(String string) {
    text.append(string);
    if (!text.isEmpty()) {
      if (size >= ends.length) {
        ends = Arrays.copyOf(ends, size + size / 2 + 8);
      }
      ends[size] = text.length();
    }
    size++;
    return true;
  }

  /** Gives back the room that was kept for more strings. */
  public void trim() {
    text.trimToSize();
    ends = Arrays.copyOf(ends, Math.min(size, ends.length));
  }

  @Override
  public String get(int index) {
    Objects.checkIndex(index, size);
    return text.isEmpty() ? "" : text.substring(index == 0 ? 0 : ends[index - 1], ends[index]);
  }

  @Override
  public int size() {
    return size;
  }
}
