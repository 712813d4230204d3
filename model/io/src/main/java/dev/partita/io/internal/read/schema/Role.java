package dev.partita.io.internal.read.schema;

import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a column can be, and the headers that say so, best first. */
public enum Role {
  SIZE(
      ColumnRole.SIZE,
      "size partsize poolsize lotsize groupsize packsize itemsize sizes h length",
      ""),
  COST(
      ColumnRole.COST,
      "cost costs price expectedtests expectedcost totalcost tests c",
      "cost costs price"),
  /** A size under a name that a list of specimens might have too. */
  WEIGHT(ColumnRole.SIZE, "weight width weighteach unitweight itemweight", ""),
  VALUE(ColumnRole.COST, "value profit values profits", "value values profit profits"),
  MIN_COUNT(ColumnRole.MIN_COUNT, "mincount minimumcount leastcount min", ""),
  MAX_COUNT(
      ColumnRole.MAX_COUNT,
      "maxcount maximumcount greatestcount max maximum stock onhand inventory qtyavailable"
          + " quantityavailable availableqty availablequantity",
      ""),
  MIN_ORDER(
      ColumnRole.MIN_ORDER,
      "minimumorder minorder moq minimumorderquantity minimumorderqty minorderquantity minorderqty"
          + " orderminimum",
      ""),
  SETUP_COST(
      ColumnRole.SETUP_COST,
      "setupcost setupcosts setup fixedcost fixedcosts setupcharge setupfee fixedcharge",
      ""),
  BATCH_SIZE(
      ColumnRole.SIZE,
      "batchsize size numsamples nsamples numberofsamples numspecimens nspecimens numberofspecimens"
          + " specimens samples samplesize tested n total",
      ""),
  POSITIVES(
      ColumnRole.POSITIVES,
      "positives numpositives npositives numberofpositives numpositive npositive positivecount"
          + " positive npos pos cases k",
      ""),
  NEGATIVES(ColumnRole.NEGATIVES, "", ""),
  BATCHES(
      ColumnRole.BATCHES,
      "batches numbatches nbatches numberofbatches batchcount frequency freq occurrences count",
      ""),
  POOLS(
      ColumnRole.BATCHES,
      "pools numpools npools numberofpools poolstested testedpools totalpools numberofpoolstested"
          + " poolcount",
      ""),
  POSITIVE_POOLS(
      ColumnRole.POSITIVES,
      "positivepools poolspositive pospools numpositivepools npositivepools numberofpositivepools"
          + " numpospools",
      ""),
  POOL_SIZE(
      ColumnRole.POOL_SIZE,
      "poolsize sizeofpool numinpool numberinpool ninpool noinpool samplesinpool specimensinpool"
          + " samplesperpool specimensperpool numberofsamplesinpool numberperpool numberpooled"
          + " numpooled npooled nummosquitos nummosquitoes numberofmosquitos numberofmosquitoes"
          + " mosquitonumber mosquitocount",
      ""),
  /** No name says this for sure, so only its flag gives it. */
  POOL_TOTAL(ColumnRole.POOL_TOTAL, "", ""),
  POOL_ID(ColumnRole.ID, "poolid pool poolnumber poolno poolname poolbarcode poolcode idpool", ""),
  RESULT(
      ColumnRole.RESULT,
      "result finalresult testresult pcrresult results interpretation outcome call status positive"
          + " ispositive detected",
      "result"),
  CT(
      ColumnRole.RESULT,
      "ct cq cp c\u0442 crt ctvalue cqvalue",
      "ct cq cp c\u0442 crt ctvalue cqvalue"),
  ID(
      ColumnRole.ID,
      "specimenid sampleid id specimen sample samplename specimenname barcode samplebarcode"
          + " accession accessionnumber samplenumber sampleno specimennumber tubeid tube labid ids",
      ""),
  BATCH(
      ColumnRole.BATCH,
      "batch batchid batchnumber batchno batchname run runid runnumber runno runname plate plateid"
          + " platenumber plateno platename platebarcode",
      ""),
  DATE(
      ColumnRole.DATE,
      "runtimestamp pcrtimestamp rundatetime rundate timestamp datetime testdate resultdate date"
          + " datum day",
      "timestamp date datetime"),
  CLOCK(ColumnRole.TIME, "runtime time", ""),
  TARGET(ColumnRole.TARGET, "target targetname gene detector detectorname", "target targets"),
  /** A target under a name that may also say how, and not for what, a specimen was tested. */
  DYE(
      ColumnRole.TARGET,
      "dye fluor fluorophore reporter channel analyte pathogen virus organism agent disease assay"
          + " test testname testcode panel",
      "analyte pathogen virus organism assay"),
  WELL_TYPE(ColumnRole.TYPE, "content sampletype welltype task type role", ""),
  WELL(ColumnRole.WELL, "wellposition well wells wellid wellname wellnumber position pos", ""),
  OMIT(
      ColumnRole.OMIT,
      "omit omitted exclude excluded omitwell",
      "omit omitted exclude excluded ignore ignored discard discarded reject rejected invalid"
          + " void"),
  INCLUDE(ColumnRole.INCLUDE, "include included includewell", "include included valid");

  private static final int LONGEST_HEADER = 80;

  /** Words that make a header about something else, as in "result date" or "cost centre". */
  private static final Set<String> ASIDES =
      Names.words(
          "birth threshold cutoff sd std conf confidence comment comments note notes center centre"
              + " delta");

  /** Words that make a date that of a person, a reagent or the file, and not that of a run. */
  private static final Set<String> OTHER_DATES =
      Names.words(
          "birth birthday birthdate dob born exp expiry expire expires expiration expired until"
              + " before due lot kit reagent mfg manufacture manufactured calibration calibrated"
              + " export exported print printed version");

  final ColumnRole flagged;
  private final String names;
  private final String words;

  Role(ColumnRole flagged, String names, String words) {
    this.flagged = flagged;
    this.names = " " + names + " ";
    this.words = " " + words + " ";
  }

  /** A header's words, in lower case, without accents or a unit in brackets. */
  public static List<String> words(String header) {
    if (header.length() > LONGEST_HEADER) {
      return List.of();
    }
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int brackets = 0;
    char last = ' ';
    for (char c : (unaccented(header) + " ").toCharArray()) {
      brackets += c == '(' || c == '[' ? 1 : (c == ')' || c == ']') && brackets > 0 ? -1 : 0;
      boolean part = brackets == 0 && Character.isLetterOrDigit(c);
      boolean starts =
          (Character.isLowerCase(last) && Character.isUpperCase(c))
              || (Character.isLetter(last) && Character.isDigit(c));
      if ((!part || starts) && !word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
      }
      if (part) {
        word.append(Character.toLowerCase(c));
      }
      last = c;
    }
    return words;
  }

  private static String unaccented(String text) {
    return StandardCharsets.UTF_8.encode(text).remaining() == text.length()
        ? text
        : Normalizer.normalize(text.replace('\u0131', 'i'), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "");
  }

  /** Whether a header says that its dates are not those of the runs. */
  public static boolean isOtherDate(List<String> header) {
    return header.stream().anyMatch(OTHER_DATES::contains)
        || String.join("", header).startsWith("useby");
  }

  public Flag<String> flag() {
    return flagged.flag();
  }

  /** Whether a rank is that of one of this role's own names, and not of a word within a header. */
  boolean isExact(int rank) {
    return rank >= 0 && rank < names.length();
  }

  /** How well a header fits: lower is better, and -1 is not at all. */
  public int rank(List<String> header, CountName count) {
    if (this != BATCH_SIZE && this != POSITIVES && this != NEGATIVES) {
      return rank(header);
    }
    int exact = rank(header);
    return count.isRate()
        ? -1
        : exact >= 0
            ? exact
            : count.of() != this ? -1 : names.length() + (count.subject().isEmpty() ? 0 : 1);
  }

  /** How well a header's words fit, by the lists of names alone. */
  public int rank(List<String> header) {
    int exact = header.isEmpty() ? -1 : names.indexOf(" " + String.join("", header) + " ");
    if (exact >= 0) {
      return exact;
    }
    boolean aside =
        header.stream().anyMatch(this::isAside)
            || (this == DATE && isOtherDate(header))
            || (this == COST && SETUP_COST.rank(header) >= 0);
    return !aside && header.stream().anyMatch(word -> words.contains(" " + word + " "))
        ? names.length()
        : -1;
  }

  private boolean isAside(String word) {
    return switch (word) {
      case "date", "time" -> this != DATE;
      // A target is often given by its code, and CostColumns judges what a cost is for.
      case "id", "code" -> flagged != ColumnRole.TARGET;
      case "per", "unit" -> flagged != ColumnRole.COST;
      default -> ASIDES.contains(word);
    };
  }
}
