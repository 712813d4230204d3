package dev.partita.io.internal.read.join;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The order that the numbers in files' names give. A shell lists week10 before week2. */
final class NumberedNames {
  private static final Pattern PIECES = Pattern.compile("\\d+|\\D+");

  /** Orders numbers by their value, and other pieces as text. */
  private static final Comparator<String> BY_PIECE =
      Comparator.<String, BigInteger>comparing(
              piece -> isNumber(piece) ? new BigInteger(piece) : BigInteger.ONE.negate())
          .thenComparing(piece -> isNumber(piece) ? "" : piece);

  private NumberedNames() {}

  private static boolean isNumber(String piece) {
    return piece.charAt(0) >= '0' && piece.charAt(0) <= '9';
  }

  private static String[] pieces(Path file) {
    return PIECES
        .matcher(file.toString())
        .results()
        .map(piece -> piece.group())
        .toArray(String[]::new);
  }

  static List<Path> sorted(List<Path> files) {
    return files.stream()
        .sorted(
            Comparator.comparing(
                NumberedNames::pieces, (one, other) -> Arrays.compare(one, other, BY_PIECE)))
        .toList();
  }

  /** Says which file is listed before one whose name first differs from it in a lower number. */
  static Optional<String> contradiction(List<Path> all) {
    // The names of a shell's pipes count down.
    List<Path> files = all.stream().filter(Files::isRegularFile).toList();
    List<String[]> names = files.stream().map(NumberedNames::pieces).toList();
    for (int later = 1; later < names.size(); later++) {
      for (int earlier = later - 1; earlier >= 0; earlier--) {
        String[] one = names.get(earlier);
        String[] other = names.get(later);
        int at = Arrays.mismatch(one, other, BY_PIECE);
        if (at >= 0
            && at < Math.min(one.length, other.length)
            && isNumber(other[at])
            && BY_PIECE.compare(one[at], other[at]) > 0) {
          return Optional.of(files.get(earlier) + " is listed before " + files.get(later));
        }
      }
    }
    return Optional.empty();
  }
}
