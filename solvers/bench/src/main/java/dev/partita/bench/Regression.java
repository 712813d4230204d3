package dev.partita.bench;

import java.util.Optional;

/**
 * A way in which a backend has got worse since a baseline.
 *
 * @param backend its name
 * @param instance the problem; empty if it is the total time that has grown
 * @param reason for people: what it did before, and what it does now
 */
public record Regression(String backend, Optional<String> instance, String reason) {}
