package dev.partita.cli;

import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the lab does today. */
final class CurrentFlags {
  @Option(
      names = "--current",
      paramLabel = "SIZE",
      description = "Compare with the pool size in use today.")
  @Nullable Integer size;

  @Option(
      names = "--current-protocol",
      paramLabel = "NAME",
      description = "The protocol in use today. Default: that of --protocol.")
  @Nullable Protocol protocol;

  /** Empty without --current. */
  Optional<Protocol> protocol(Planner planner) {
    return Optional.ofNullable(size).map(given -> protocol == null ? planner.protocol() : protocol);
  }
}
