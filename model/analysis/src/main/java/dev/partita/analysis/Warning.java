package dev.partita.analysis;

/**
 * A reason to doubt a fit, a plan or an answer.
 *
 * @param code for programs: {@code few-positives}, {@code saving-from-misses}, {@code drift},
 *     {@code bootstrap-hides-drift}, {@code group-gain-unproven}, {@code batches-left-out} or
 *     {@code sorted-by-result}. Later releases may add codes
 * @param message for people. It names a remedy by its command-line flag
 */
public record Warning(String code, String message) {}
