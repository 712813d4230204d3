package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.source.SizeUnit;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Conditions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sizes, limits, assay and protocol that every plan must follow. */
final class RuleFlags {
  @Option(
      names = "--max-size",
      paramLabel = "N",
      description = "The largest part. For pools: the largest that your assay is validated for.")
  @Nullable BigDecimal maxSize;

  @Option(names = "--min-size", paramLabel = "N", description = "The smallest part.")
  @Nullable BigDecimal minSize;

  @Option(
      names = "--sizes",
      paramLabel = "2,4,5",
      split = ",",
      hideParamSyntax = true,
      description = "Only these sizes.")
  List<BigDecimal> sizes = new ArrayList<>();

  @Option(
      names = "--sensitivity",
      paramLabel = "P",
      converter = Converters.Chance.class,
      description = "The assay's sensitivity. Default: 1.")
  @Nullable Double sensitivity;

  @Option(
      names = "--specificity",
      paramLabel = "P",
      converter = Converters.Chance.class,
      description = "The assay's specificity. Default: 1.")
  @Nullable Double specificity;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "What follows a positive pool: dorfman, the default, three-stage or sterrett.")
  @Nullable Protocol protocol;

  @Option(
      names = "--max-parts",
      paramLabel = "N",
      description = "At most this many parts, such as the wells on a plate.")
  @Nullable Long maxParts;

  @Option(names = "--min-parts", paramLabel = "N", description = "At least this many parts.")
  @Nullable Long minParts;

  @Option(names = "--parts", paramLabel = "N", description = "Exactly this many parts.")
  @Nullable Long parts;

  @Option(
      names = "--max-distinct-sizes",
      paramLabel = "N",
      description = "At most this many different sizes.")
  @Nullable Long maxDistinctSizes;

  @Option(
      names = "--fewest-parts",
      description = "Among equal optima, the one with the fewest parts.")
  boolean fewestParts;

  /** The sizes that the flags allow, in the steps of a source. */
  PoolSizes allowed(SizeUnit unit) {
    Subcommand.refuse(
        minSize != null && maxSize != null && minSize.compareTo(maxSize) > 0,
        "--min-size " + minSize + " is above --max-size " + maxSize);
    PoolSizes listed =
        sizes.isEmpty()
            ? PoolSizes.any()
            : PoolSizes.of(sizes.stream().mapToInt(size -> steps("--sizes", size, unit)).toArray());
    return listed
        .withMin(
            minSize == null
                ? 1
                : steps("--min-size", rounded(minSize, unit, RoundingMode.CEILING), unit))
        .withMax(
            maxSize == null
                ? Integer.MAX_VALUE
                : steps("--max-size", rounded(maxSize, unit, RoundingMode.FLOOR), unit));
  }

  /** Among decimal sizes, a bound between two steps is as good as the step within it. */
  private static BigDecimal rounded(BigDecimal bound, SizeUnit unit, RoundingMode inward) {
    return unit.decimals() == 0 ? bound : bound.setScale(unit.decimals(), inward);
  }

  private static int steps(String flag, BigDecimal size, SizeUnit unit) {
    return (int) Math.min(Integer.MAX_VALUE, Converters.steps(flag, size, unit));
  }

  Conditions conditions() {
    return over(Conditions.none());
  }

  /** Some conditions, with each replaced that a flag sets. */
  Conditions over(Conditions own) {
    Subcommand.refuse(
        parts != null && parts < 1, "--parts is " + parts + "; it must be at least 1");
    Subcommand.refuse(
        minParts != null && maxParts != null && minParts > maxParts,
        "--min-parts " + minParts + " is above --max-parts " + maxParts);
    Conditions limited =
        parts != null
            ? own.withMinParts(parts).withMaxParts(parts)
            : own.withMinParts(Objects.requireNonNullElse(minParts, own.minParts()))
                .withMaxParts(Objects.requireNonNullElse(maxParts, own.maxParts()));
    return limited
        .withMaxDistinctSizes(Objects.requireNonNullElse(maxDistinctSizes, own.maxDistinctSizes()))
        .withFewestParts(fewestParts || own.fewestParts());
  }

  Assay assay() {
    return new Assay(sensitivity == null ? 1 : sensitivity, specificity == null ? 1 : specificity);
  }

  boolean describesTesting() {
    return sensitivity != null || specificity != null || protocol != null;
  }

  Planner applyTo(Planner planner, Terminal terminal) {
    if (!assay().isInformative()) {
      terminal.notice(
          "Warning: sensitivity and specificity add up to less than 1, which is worse than"
              + " guessing. Is one of them an error rate?");
    }
    return applyTo(planner);
  }

  Planner applyTo(Planner planner) {
    return planner
        .withSizes(allowed(SizeUnit.WHOLE))
        .withAssay(assay())
        .withProtocol(protocol == null ? Protocol.DORFMAN : protocol)
        .withConditions(conditions());
  }
}
