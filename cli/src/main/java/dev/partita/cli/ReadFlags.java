package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Inspection;
import dev.partita.io.source.Source;
import dev.partita.io.source.SpecimenList;
import dev.partita.io.source.TimeOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The flags that settle how a file is read. */
final class ReadFlags {
  /** The name that stands for standard input. */
  private static final String DASH = "-";

  private static final String STANDARD_INPUT = "standard input";

  /** These describe the lab and not one file, so they hold for a file of dilutions too. */
  private static final Set<Flag<?>> OF_THE_LAB =
      Set.of(Flag.CT_CUTOFF, Flag.TARGET, Flag.DECIMAL, Flag.ENCODING);

  /** These have a use with no source, since a worklist is read too. */
  private static final Set<Flag<?>> WITHOUT_A_SOURCE =
      Set.of(
          Flag.BATCH_SIZE,
          Flag.DECIMAL,
          Flag.ENCODING,
          Flag.SHEET,
          Flag.DATE_ORDER,
          ColumnRole.ID.flag(),
          ColumnRole.DATE.flag(),
          ColumnRole.COST.flag());

  private final Map<Flag<?>, OptionSpec> options = new LinkedHashMap<>();
  private boolean shared;

  /** Gives the command an option for each that the reader declares. */
  @Spec
  void addTo(CommandSpec command) {
    for (Flag<?> flag : Flag.ofEveryCommand()) {
      OptionSpec.Builder option =
          OptionSpec.builder(flag.toString())
              .type(flag.type())
              .paramLabel(flag.label())
              .description(flag.description());
      if (flag.type() == List.class) {
        option.auxiliaryTypes(String.class).splitRegex(",").hideParamSyntax(true);
      } else if (flag == Flag.MAX_COUNT) {
        option.converters(new Converters.Stock());
      }
      options.put(flag, option.build());
    }
    options.values().forEach(command::addOption);
  }

  <T> @Nullable T get(Flag<T> flag) {
    return Objects.requireNonNull(options.get(flag)).getValue();
  }

  Charset encoding() {
    return Objects.requireNonNullElse(get(Flag.ENCODING), StandardCharsets.UTF_8);
  }

  private Stream<Flag<?>> given() {
    return options.keySet().stream().filter(flag -> get(flag) != null);
  }

  /**
   * From now on a flag that the source has no use for may be meant for the dilution or the
   * worklist.
   */
  void shareWithAnotherFile() {
    shared = true;
  }

  /** The flags that hold for any of a lab's files. */
  ReadOptions ofTheLab() {
    return options(OF_THE_LAB::contains).sharedWithAnotherFile();
  }

  ReadOptions options() {
    ReadOptions all = options(flag -> true).withTimeOrder(TimeOrder.OPTIONAL);
    return shared ? all.sharedWithAnotherFile() : all;
  }

  private ReadOptions options(Predicate<Flag<?>> wanted) {
    ReadOptions set = ReadOptions.defaults();
    for (Flag<?> flag : given().filter(wanted).toList()) {
      set = with(set, flag);
    }
    return set;
  }

  private <T> ReadOptions with(ReadOptions set, Flag<T> flag) {
    return set.with(flag, Objects.requireNonNull(get(flag)));
  }

  /**
   * The first flag given that has no use without a source file. A file of dilutions can use most of
   * them.
   */
  Optional<Flag<?>> needingASource() {
    return given()
        .filter(
            flag ->
                !WITHOUT_A_SOURCE.contains(flag)
                    && (!shared || flag == Flag.BATCHING)
                    && get(flag) != Batching.RECORDED)
        .findFirst();
  }

  /** A file's name without its folders, which a page that is passed on should not show. */
  static String name(String path) {
    Path name = Path.of(path).getFileName();
    return path.equals(DASH) ? STANDARD_INPUT : name == null ? path : name.toString();
  }

  /** The same for one file or several, as in "week1.csv and 3 more files". */
  static String name(List<String> paths) {
    return Text.files(name(paths.get(0)), paths.size());
  }

  static Inspection inspect(String path, ReadOptions options, Terminal terminal) {
    return path.equals(DASH)
        ? DataFiles.inspect(terminal.in(), STANDARD_INPUT, options)
        : DataFiles.inspect(Path.of(path), options);
  }

  /** Reads a source, and tells the user what was read. */
  static Source source(List<String> paths, ReadOptions options, Terminal terminal) {
    Subcommand.refuse(
        paths.size() > 1 && paths.contains(DASH), "standard input cannot be one of several files");
    Source source =
        paths.contains(DASH)
            ? DataFiles.read(terminal.in(), STANDARD_INPUT, options)
            : DataFiles.readAll(paths.stream().map(Path::of).toList(), options);
    source.notices().forEach(terminal::notice);
    return source;
  }

  /** Reads a list of specimens, and tells the user what was read. */
  static SpecimenList specimens(String path, ReadOptions options, Terminal terminal) {
    SpecimenList list =
        path.equals(DASH)
            ? DataFiles.readSpecimens(terminal.in(), STANDARD_INPUT, options)
            : DataFiles.readSpecimens(Path.of(path), options);
    list.notices().forEach(terminal::notice);
    return list;
  }
}
