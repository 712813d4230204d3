package dev.partita.io.internal.read.schema;

import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Counts;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.DecimalMark;
import dev.partita.io.source.Disagreeing;
import dev.partita.io.source.ItemOrder;
import dev.partita.io.source.TimeOrder;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values behind {@code ReadOptions}, which never changes one that it has handed out. */
public final class ReadSettings implements Cloneable {
  public @Nullable Integer batchSize;
  public Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

  public boolean maximize;
  public @Nullable Long maxCount;
  public @Nullable ItemOrder itemOrder;
  public @Nullable String nameColumn;
  public @Nullable String groupColumn;
  public @Nullable String riskColumn;
  public @Nullable Double ctCutoff;
  public @Nullable DateOrder dateOrder;
  public @Nullable DecimalMark decimal;
  public Batching batching = Batching.RECORDED;
  public @Nullable String target;
  public boolean shared;
  public boolean isOneOfSeveral;
  public @Nullable Disagreeing disagreeing;
  public @Nullable String sheet;
  public @Nullable Charset encoding;
  public @Nullable String section;
  public @Nullable Counts counts;
  public @Nullable String controls;
  public List<String> positive = List.of();
  public List<String> negative = List.of();
  public List<String> skip = List.of();
  public TimeOrder timeOrder = TimeOrder.NEEDED;

  public ReadSettings() {}

  public ReadSettings copy() {
    try {
      ReadSettings copy = (ReadSettings) super.clone();
      copy.columns = new EnumMap<>(columns);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The name that a flag gives for a role, unless there is no flag or it says none. */
  public @Nullable String named(ColumnRole role) {
    String name = columns.get(role);
    return name == null || name.equalsIgnoreCase("none") ? null : name;
  }
}
