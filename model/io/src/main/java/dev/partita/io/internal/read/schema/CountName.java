package dev.partita.io.internal.read.schema;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a header says that its column counts. Dashboards spell these in too many ways to list, so
 * the header is taken apart: "New staff tests" counts specimens, and its subject is "staff".
 *
 * @param of specimens, positives or negatives; or null
 * @param subject the words that say whose they are, which the columns of one table share
 * @param isRate whether it is a share or an average, which no count is
 * @param isRunning whether it says that it is a running total
 * @param isBare whether it says no more than "how many"
 */
public record CountName(
    @Nullable Role of, Set<String> subject, boolean isRate, boolean isRunning, boolean isBare) {
  private static final Set<String> SPECIMENS =
      Names.words(
          "tests tested samples specimens swabs swabbed screened performed examined analysed"
              + " analyzed processed testungen tamponi pruebas");

  /** One of each of these counts specimens too, as in "sample count". */
  private static final Set<String> SINGULARS = Names.words("test testing sample specimen swab");

  private static final Set<String> MEASURES = Names.words("count counts total volume episodes");
  private static final Set<String> POSITIVES =
      Names.words(
          "positive positives pos cases confirmed detected infected positiv positivi positivos"
              + " positifs");
  private static final Set<String> NEGATIVES =
      Names.words("negative negatives neg negativ negativi negativos negatifs");
  private static final Set<String> RATES =
      Names.words(
          "rate rates percent percentage pct perc proportion share ratio fraction positivity"
              + " prevalence incidence average avg mean rolling smoothed");
  private static final Pattern PER_HEAD =
      Pattern.compile("(?i)(?:per|/)[ _]*(?:10|cent|mille|thousand|million|capita)");
  private static final Set<String> RUNNING =
      Names.words("cumulative cum cumul cumulated todate running accumulated");
  private static final Set<String> ASIDES =
      Names.words(
          "per date time id name type units unit source pending capacity pool pools control"
              + " controls ctrl droplets partitions inconclusive invalid active deaths");
  private static final Set<String> QUANTITIES =
      Names.words("n count counts size total qty frequency freq");
  private static final Set<String> THINGS =
      Names.words(
          "individuals people persons animals insects ticks mosquitos mosquitoes flies members"
              + " pooled");
  private static final Set<String> FILLERS =
      Names.words("num number no nr of in the result results new daily pool group all");

  /** {@code outside} are the header's words that are not in brackets. */
  static CountName of(String header, List<String> outside) {
    List<String> words =
        header.contains("(") || header.contains("[")
            ? Role.words(header.replace('(', ' ').replace('[', ' '))
            : outside;
    Set<String> subject = new HashSet<>(words);
    Stream.of(SPECIMENS, SINGULARS, MEASURES, QUANTITIES, THINGS, FILLERS)
        .forEach(subject::removeAll);
    boolean bare =
        subject.isEmpty()
            && (has(words, SPECIMENS) || has(words, QUANTITIES) || has(words, THINGS));
    Stream.of(POSITIVES, NEGATIVES, RUNNING, Set.of("not")).forEach(subject::removeAll);
    return new CountName(
        counted(outside, words),
        subject,
        header.contains("%") || has(words, RATES) || PER_HEAD.matcher(header).find(),
        has(words, RUNNING),
        bare);
  }

  private static @Nullable Role counted(List<String> outside, List<String> words) {
    if (has(outside, ASIDES) || (has(outside, POSITIVES) && has(outside, NEGATIVES))) {
      return null;
    }
    if (words.contains("not") || words.contains("non")) {
      return words.contains("detected") ? Role.NEGATIVES : null;
    }
    if (has(words, NEGATIVES) || has(words, POSITIVES)) {
      return has(words, NEGATIVES) ? Role.NEGATIVES : Role.POSITIVES;
    }
    return has(words, SPECIMENS) || (has(words, SINGULARS) && has(words, MEASURES))
        ? Role.BATCH_SIZE
        : null;
  }

  private static boolean has(List<String> words, Set<String> some) {
    return words.stream().anyMatch(some::contains);
  }
}
