package dev.partita.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of strings that are kept end to end, a thousand or so to a page. A short string of its own
 * takes about 50 bytes, and here it takes its characters and 4 bytes more. Growing copies only a
 * page. Strings can only be added at the end.
 */
public final class PackedStrings extends AbstractList<String> implements RandomAccess {
  private static final int PAGE = 1 << 10;

  private final List<String> pages = new ArrayList<>();
  private final StringBuilder last = new StringBuilder();

  /** Where each string ends in its page. It stays empty for as long as all the strings are. */
  private int[] ends = {};

  private int size;

  /** A copy of some strings. */
  public static PackedStrings of(List<String> strings) {
    PackedStrings packed = new PackedStrings();
    packed.addAll(strings);
    return packed;
  }

  @Override
  public boolean add(String string) {
    if (!string.isEmpty()) {
      last.append(string);
    }
    if (!last.isEmpty()) {
      if (size >= ends.length) {
        ends = Arrays.copyOf(ends, size + size / 2 + 8);
      }
      ends[size] = last.length();
    }
    if (++size % PAGE == 0) {
      pages.add(last.toString());
      last.setLength(0);
    }
    return true;
  }

  @Override
  public String get(int index) {
    CharSequence page =
        Objects.checkIndex(index, size) / PAGE < pages.size() ? pages.get(index / PAGE) : last;
    return page.isEmpty()
        ? ""
        : page.subSequence(index % PAGE == 0 ? 0 : ends[index - 1], ends[index]).toString();
  }

  @Override
  public int size() {
    return size;
  }
}
