package dev.partita.io.internal.read.schema;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words of {@code --positive}, {@code --negative} and {@code --skip}. */
public final class GivenWords {
  private final Map<String, CellMeaning> words = new HashMap<>();

  public GivenWords(ReadSettings options) {
    add(options.get(Flag.POSITIVE, List.of()), CellMeaning.POSITIVE);
    add(options.get(Flag.NEGATIVE, List.of()), CellMeaning.NEGATIVE);
    add(options.get(Flag.SKIP, List.of()), CellMeaning.SKIPPED);
  }

  private void add(List<String> given, CellMeaning meaning) {
    for (String word : given) {
      CellMeaning other = words.put(Names.key(word), meaning);
      if (other != null && other != meaning) {
        throw new InputException(
            String.format(
                "%s is given to more than one of %s, %s and %s",
                Text.quote(word), Flag.POSITIVE, Flag.NEGATIVE, Flag.SKIP));
      }
    }
  }

  /** Null if the cell is none of them. */
  public @Nullable CellMeaning find(String cell) {
    return words.isEmpty() ? null : words.get(Names.key(cell));
  }

  /** The meaning of a single word, given or built in. */
  public CellMeaning meaning(String cell) {
    CellMeaning given = find(cell);
    return given != null ? given : CellMeaning.of(cell);
  }
}
