/**
 * Bases for a backend of your own, which then needs only one method. The base validates the
 * problem, keeps the time limit, presolves, ranks, checks that the method's answer is feasible, and
 * costs it exactly. These are the steps that the shipped backends take.
 *
 * <p>A solve may call the method many times, and several solves may call it at once. To give up, it
 * throws an {@link dev.partita.problem.UnsolvedException} with the status to report. For Partita to
 * find the backend, give it a public constructor without arguments and declare it as a {@link
 * dev.partita.problem.PartitionSolver} service.
 */
@NullMarked
package dev.partita.solvers.backend;

import org.jspecify.annotations.NullMarked;
