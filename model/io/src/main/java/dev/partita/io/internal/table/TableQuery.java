package dev.partita.io.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * Where to look for a table, and what it looks like.
 *
 * @param expected tells the user what to give if the shape is not found
 */
public record TableQuery(
    @Nullable String sheet, @Nullable String section, Form form, Shape shape, String expected) {
  /** Whether anything but the table can be in the file. */
  public enum Form {
    /** It may have sections, and lines that give an instrument's settings. */
    EXPORT,
    /** Any line may be somebody's id. */
    LIST
  }
}
