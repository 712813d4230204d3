/**
 * Reduced-cost fixing for the network backends. An optimum usually differs from the LP's by a few
 * parts, so a library is given a network of only those differences, however large the total is.
 *
 * <p>For example, split 1,002 into 3s, 4s and 5s that cost 7, 9 and 10. The LP takes 200.4 fives. A
 * three or a four each cost 1 more than their share of a five, and adding one is a <em>move</em>.
 * The fives come out whole only if the moves add up to 2 modulo 5. So the network has five nodes in
 * a layer, and its shortest path takes one three and one four. Any further move would cost more, so
 * that proves the answer.
 *
 * <p>Read the classes in this order:
 *
 * <ol>
 *   <li>{@link LpColumns}, {@link DualSimplex} and {@link Vertex} solve the LP, which has two rows.
 *       Of its two basic columns, the <em>tight</em> one is nearer to a bound than the
 *       <em>loose</em> one.
 *   <li>A {@link Window} is the moves that are allowed, and {@link Windows} chooses one for a
 *       budget.
 *   <li>{@link WindowLayout} and {@link WindowNetwork} turn a window into a network.
 *   <li>{@link CountFixing} widens the window until the answer rules out all that lies outside it.
 * </ol>
 */
@NullMarked
package dev.partita.solvers.internal.window;

import org.jspecify.annotations.NullMarked;
