package wcoj.core.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static wcoj.core.pattern.PatternBuilder.allOf;
import static wcoj.core.pattern.PatternBuilder.anyOf;
import static wcoj.core.pattern.PatternBuilder.sameEdge;
import static wcoj.core.pattern.PatternBuilder.sameNode;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import wcoj.core.pattern.Condition.HasLabel;
import wcoj.core.pattern.Condition.Not;

class PatternBuilderTest {
    private final PatternBuilder builder = new PatternBuilder();
    private final int a = builder.addNode("a");
    private final int b = builder.addNode("b");
    private final int ab = builder.addEdge(edge(a, b));

    @Test
    void movesOnlyRequiredLabelsToTheNodes() {
        Condition either = anyOf(List.of(new HasLabel(b, 1), new HasLabel(b, 2)));
        builder.require(allOf(List.of(new HasLabel(a, 7), allOf(List.of(new HasLabel(a, 8), either)))));
        builder.require(new Not(new HasLabel(b, 7)));

        assertThat(builder.build())
                .isEqualTo(new Pattern(
                        List.of(new Node("a", Set.of(7, 8)), new Node("b", Set.of())),
                        List.of(edge(a, b)),
                        List.of(either, new Not(new HasLabel(b, 7)))));
    }

    @Test
    void dropsWhatIsRepeatedOrAlwaysTrue() {
        List.of(sameNode(b, a), sameNode(a, b), sameNode(a, a), sameEdge(ab, ab))
                .forEach(builder::require);

        assertThat(builder.build().conditions()).containsExactly(new Condition.SameNode(a, b));
    }

    @Test
    void aNestedPatternNumbersOnAndLeavesOuterLabelsAsConditions() {
        PatternBuilder nested = builder.nested();
        int c = nested.addNode("c");
        int bc = nested.addEdge(edge(b, c));
        nested.require(allOf(List.of(new HasLabel(a, 1), new HasLabel(c, 2), sameEdge(bc, ab))));

        assertThat(nested.exists())
                .isEqualTo(new Condition.Exists(
                        2,
                        1,
                        List.of(new Node("c", Set.of(2))),
                        List.of(edge(1, 2)),
                        List.of(new HasLabel(a, 1), new Condition.SameEdge(0, 1))));
        assertThat(builder.nested().addNode("sibling")).isEqualTo(c);
        assertThat(nested.nested().addNode("child")).isEqualTo(c + 1);
    }

    @Test
    void aNestedPatternWithoutVariablesIsItsConditions() {
        PatternBuilder nested = builder.nested();
        nested.require(new HasLabel(a, 1));

        assertThat(nested.exists()).isEqualTo(new HasLabel(a, 1));
    }

    @Test
    void refusesWhatWouldGiveTwoVariablesOneNumber() {
        PatternBuilder nested = builder.nested();

        assertThatIllegalStateException().isThrownBy(() -> builder.addNode("late"));
        assertThatIllegalStateException().isThrownBy(() -> builder.addEdge(edge(b, a)));
        assertThatIllegalStateException().isThrownBy(nested::build);
    }

    private static Edge edge(int source, int target) {
        return new Edge("e", source, target, Edge.Orientation.DIRECTED, Types.ANY, Edge.REPEATABLE);
    }
}
