package dev.partita.pooling;

import java.util.OptionalDouble;

/** How well a whole procedure classifies specimens. A figure whose denominator is zero is empty. */
public record Accuracy(
    OptionalDouble sensitivity,
    OptionalDouble specificity,
    OptionalDouble ppv,
    OptionalDouble npv) {}
