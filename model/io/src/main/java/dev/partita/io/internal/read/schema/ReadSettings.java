package dev.partita.io.internal.read.schema;

import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.TimeOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code ReadOptions}.
 *
 * @param shared whether the Ct cutoff and the target may be meant for another file
 */
public record ReadSettings(Map<Flag<?>, Object> values, boolean shared, TimeOrder timeOrder) {
  public static final ReadSettings NONE = new ReadSettings(Map.of(), false, TimeOrder.NEEDED);

  /** A null takes the flag away. */
  public <T> ReadSettings with(Flag<T> flag, @Nullable T value) {
    Map<Flag<?>, Object> changed = new LinkedHashMap<>(values);
    changed.compute(flag, (same, old) -> value instanceof List<?> list ? List.copyOf(list) : value);
    return new ReadSettings(changed, shared, timeOrder);
  }

  @SuppressWarnings("unchecked") // A flag's value has the flag's type, as with() requires.
  public <T> @Nullable T get(Flag<T> flag) {
    return (T) values.get(flag);
  }

  public <T> T get(Flag<T> flag, T ifAbsent) {
    return Objects.requireNonNullElse(get(flag), ifAbsent);
  }

  public boolean has(Flag<?> flag) {
    return values.containsKey(flag);
  }

  /** What the flags give for each role, which may be {@code none}. */
  public Map<ColumnRole, String> columns() {
    Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
    Arrays.stream(ColumnRole.values())
        .forEach(role -> columns.compute(role, (same, none) -> get(role.flag())));
    return columns;
  }

  /** The name that a flag gives for a role, unless there is no flag or it says none. */
  public @Nullable String named(ColumnRole role) {
    String name = get(role.flag());
    return name == null || name.equalsIgnoreCase("none") ? null : name;
  }
}
