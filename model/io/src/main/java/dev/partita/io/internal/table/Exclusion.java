package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Flag;

/** Every reason for leaving a row or a specimen out, in words that follow a count. */
public enum Exclusion {
  TOTALS("row of totals", "rows of totals"),
  COMMENT("comment or setting", "comments or settings"),
  NOTE("row of units or notes", "rows of units or notes"),
  OMITTED("row marked to be omitted", "rows marked to be omitted"),
  OTHER_TARGET("of other targets"),
  CONTROL("control well", "control wells"),
  UNUSED_WELL("unnamed or unused well", "unnamed or unused wells"),
  INCONCLUSIVE("inconclusive, invalid or void"),
  SKIPPED_RESULT("with a result given to " + Flag.SKIP),
  SKIPPED_SPECIMEN(
      "specimen with a result given to " + Flag.SKIP,
      "specimens with a result given to " + Flag.SKIP),
  SKIPPED_COUNT("with a count given to " + Flag.SKIP),
  EMPTY_RESULT("with an empty result"),
  REPEATED_ID(
      "row that repeats a specimen id within its batch",
      "rows that repeat a specimen id within its batch"),
  DISAGREEING("specimen whose rows disagree", "specimens whose rows disagree"),
  PARTIAL_BATCH("in a last, partial batch"),
  NO_TESTS("row with no tests", "rows with no tests"),
  CORRECTION(
      "row with a negative count, which corrects an earlier one",
      "rows with a negative count, which correct earlier ones"),
  MISSING_COUNT("row with a count missing", "rows with a count missing"),
  UNRESOLVED(
      "specimen tested that is neither positive nor negative",
      "specimens tested that are neither positive nor negative"),
  CORRECTED_TOTAL(
      "total that a later row corrects, and takes in",
      "totals that a later row corrects, and takes in"),
  BASELINE(
      "first total, which is the baseline of a series that began earlier",
      "first totals, which are the baselines of series that began earlier"),
  NO_CT("with no Ct, or one above the cutoff"),
  UNRECORDED_CT("positive whose Ct was not recorded", "positives whose Ct was not recorded"),
  REPEATED_POSITIVE(
      "positive row that repeats a specimen id within its batch",
      "positive rows that repeat a specimen id within its batch");

  private final String singular;
  private final String plural;

  Exclusion(String words) {
    this(words, words);
  }

  Exclusion(String singular, String plural) {
    this.singular = singular;
    this.plural = plural;
  }

  /** The words that an inspection reports, which do not depend on the count. */
  String reason() {
    return plural;
  }

  /** For example, "1 control well" or "3 control wells". */
  String counted(long count) {
    return Text.count(count, singular, plural);
  }
}
