package dev.partita.solvers.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderedArcsTest {
  /** The compact network for a total of 7, with sizes 2 and 3. */
  private static final OrderedArcs.Unordered SEVEN =
      new OrderedArcs.Unordered() {
        @Override
        public int nodes() {
          return 8;
        }

        @Override
        public long position(int node) {
          return node;
        }

        @Override
        public void arcsFrom(int node, ArcVisitor visitor) {
          IntStream.of(node + 2, node + 3)
              .filter(head -> head <= 7)
              .forEach(head -> visitor.arc(head, 1));
        }

        @Override
        public boolean hasSharedLayer() {
          return true;
        }

        @Override
        public boolean isInSharedLayer(int tail, int head) {
          return true;
        }
      };

  @Test
  void ofThreeOrdersOfTheSamePartsOnlyTheLongestFirstIsLeft() {
    SolveContext context = SolveContext.start(SolveOptions.defaults());
    LiveNetwork ordered =
        new LiveNetwork(
            new OrderedArcs(SEVEN, context.deadline()), LiveNetwork.Footprint.NONE, context);

    assertThat(new LiveNetwork(SEVEN, LiveNetwork.Footprint.NONE, context).arcs()).isEqualTo(7);
    assertThat(ordered.liveNodes()).containsExactly(0, 3, 5, 7);
    assertThat(ordered.arcs()).isEqualTo(3);
  }
}
