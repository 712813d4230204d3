package dev.partita.io.internal.read.schema;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A result within other words, as in "Flu B not detected". It is taken only if it has one result
 * word, and nothing that casts doubt on it or makes it a finding about the test itself.
 *
 * @param subject what was looked for, or nothing
 */
public record Phrase(CellMeaning meaning, String subject) {
  private static final int LONGEST = 80;
  private static final Phrase UNKNOWN = new Phrase(CellMeaning.UNKNOWN, "");
  private static final Set<String> FINDINGS = Set.of("detected", "reactive", "present");
  private static final Set<String> TERMS =
      Names.words(
          "positive pos detected reactive present presence negative neg undetected nonreactive"
              + " absent absence");
  private static final Set<String> NEGATIONS = Set.of("not", "non", "no", "none", "un");
  private static final Set<String> FILLERS =
      Names.words("confirmed final for of is was rna dna result by pcr virus");
  private static final Set<String> DOUBTS =
      Names.words(
          "presumptive presumed possible possibly probable probably likely suspected false weak"
              + " weakly low borderline unconfirmed previously previous prior repeat retest"
              + " pending if or but and cannot never t unable control ctrl ic ipc internal rnase"
              + " rnasep rp ms2 error clot inhibition inhibitor inhibitors contamination failure"
              + " bubble leak");

  public static Phrase of(String cell) {
    if (cell.length() > LONGEST || cell.contains("?")) {
      return UNKNOWN;
    }
    List<String> words =
        Pattern.compile("[^\\p{L}\\d]+")
            .splitAsStream(cell.toLowerCase(Locale.ROOT))
            .filter(word -> !word.isEmpty())
            .toList();
    List<String> terms = words.stream().filter(TERMS::contains).toList();
    long negations = words.stream().filter(NEGATIONS::contains).count();
    if (words.stream().anyMatch(word -> CellMeaning.of(word) == CellMeaning.INCONCLUSIVE)) {
      return terms.isEmpty() && negations == 0 ? new Phrase(CellMeaning.INCONCLUSIVE, "") : UNKNOWN;
    }
    if (terms.size() != 1
        || words.stream().anyMatch(DOUBTS::contains)
        || negations > (FINDINGS.contains(terms.get(0)) ? 1 : 0)) {
      return UNKNOWN;
    }
    // In "non-O157 detected" the negation belongs to the subject.
    int term = words.indexOf(terms.get(0));
    if (negations == 1
        && !words.get(0).equals("no")
        && (term == 0 || !NEGATIONS.contains(words.get(term - 1)))) {
      return UNKNOWN;
    }
    return new Phrase(
        negations == 1 ? CellMeaning.NEGATIVE : CellMeaning.of(terms.get(0)),
        words.stream()
            .filter(
                word ->
                    !TERMS.contains(word) && !NEGATIONS.contains(word) && !FILLERS.contains(word))
            .collect(Collectors.joining()));
  }
}
