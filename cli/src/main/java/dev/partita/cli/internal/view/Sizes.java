package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A problem's sizes and totals as its file had them, which may be with decimals. */
record Sizes(SizeUnit unit) {
  /** The fields of JSON that are amounts of size. */
  private static final Set<String> FIELDS = Set.of("size", "total", "used");

  /** A knapsack's answer can have thousands of sizes. With more than this, it is abridged. */
  private static final int MOST_SIZES = 10;

  private static final int SIZES_SHOWN = 3;

  String of(long steps) {
    return unit.text(steps);
  }

  /** As in "10 + 3 x 2.4". */
  String of(Partition partition) {
    return partition.parts().isEmpty() ? partition.toString() : sum(partition.parts().stream());
  }

  private String sum(Stream<Partition.Part> parts) {
    return parts
        .map(part -> (part.count() == 1 ? "" : part.count() + " x ") + of(part.size()))
        .collect(Collectors.joining(" + "));
  }

  /** A partition that fits in a table's cell, as in "90 + 2 x 85 + 71 + ... (162 parts)". */
  String briefly(Partition partition) {
    return partition.parts().size() <= MOST_SIZES
        ? of(partition)
        : sum(partition.parts().stream().limit(SIZES_SHOWN))
            + " + ... ("
            + Text.count(partition.partCount(), "part")
            + ")";
  }

  /** The total with its sense, as in "at most 100". */
  String total(IntegerPartitionProblem problem) {
    Sense sense = problem.conditions().sense();
    return (sense == Sense.EXACTLY ? "" : sense.toString().replace('-', ' ') + " ")
        + of(problem.total());
  }

  /** A backend knows only the steps, so a reason that has numbers says what they count. */
  String reason(String reason) {
    return unit.decimals() > 0 && reason.chars().anyMatch(Character::isDigit)
        ? reason + " (any size or total here is in steps of " + of(1) + ")"
        : reason;
  }

  /** Puts the sizes of some JSON in the file's units. A list is converted as it is printed. */
  JsonObject in(JsonObject json) {
    if (unit.decimals() > 0) {
      json.replaceAll(this::in);
    }
    return json;
  }

  private @Nullable Object in(String field, @Nullable Object value) {
    if (value instanceof Iterable<?> list) {
      return (Iterable<Object>)
          () ->
              StreamSupport.stream(list.spliterator(), false)
                  .<Object>map(each -> in(field, each))
                  .iterator();
    }
    if (value instanceof Number steps && FIELDS.contains(field)) {
      return unit.of(steps.longValue());
    }
    return value instanceof JsonObject object
        ? in(object)
        : value instanceof String text && field.equals("reason") ? reason(text) : value;
  }
}
