package wcoj.core.pattern;

import java.util.List;

/**
 * What a match must satisfy besides its edges. A join checks each condition as soon as its variables are bound.
 *
 * <p>The logic has two values. A front with three pushes its negations down to its {@link Test}s first.
 */
public sealed interface Condition {
    /** The variables of the enclosing pattern that this depends on. */
    Variables variables();

    /** The conditions that this one negates or combines. */
    default List<Condition> operands() {
        return List.of();
    }

    /**
     * A predicate of the host's, such as a comparison of properties.
     *
     * @param argument which of the call's {@linkplain Arguments#tests tests} decides
     * @param selectivity the share of bindings that is expected to pass
     * @param text shown in plans
     */
    record Test(int argument, Variables variables, double selectivity, String text, Meaning meaning)
            implements Condition {
        public Test(int argument, Variables variables, double selectivity, String text) {
            this(argument, variables, selectivity, text, Meaning.OPAQUE);
        }

        public Test with(Meaning other) {
            return new Test(argument, variables, selectivity, text, other);
        }
    }

    /**
     * The node is one of a list that the call brings, so that a join can start there.
     *
     * @param argument which of the call's {@linkplain Arguments#anchors anchors} holds the list
     */
    record Anchor(int node, int argument) implements Condition {
        @Override
        public Variables variables() {
            return Variables.node(node);
        }
    }

    /** The node has the label. */
    record HasLabel(int node, int label) implements Condition {
        @Override
        public Variables variables() {
            return Variables.node(node);
        }
    }

    /** Two node variables take the same node. */
    record SameNode(int first, int second) implements Condition {
        @Override
        public Variables variables() {
            return Variables.node(first).plus(Variables.node(second));
        }

        public int other(int node) {
            return node == first ? second : first;
        }
    }

    /** Two edge variables take the same edge. */
    record SameEdge(int first, int second) implements Condition {
        @Override
        public Variables variables() {
            return Variables.edge(first).plus(Variables.edge(second));
        }
    }

    /**
     * The match extends to a match of a nested pattern: a semi-join, or under {@link Not} an anti-join.
     *
     * <p>The nested variables are numbered on from the enclosing pattern's, which its edges and conditions may name
     * too. Its scopes are its own: a nested edge may repeat an enclosing one.
     *
     * @param outerNodes how many node variables the enclosing patterns have, and so the number of the first of
     *     {@code nodes}
     * @param outerEdges the same for edge variables
     */
    record Exists(int outerNodes, int outerEdges, List<Node> nodes, List<Edge> edges, List<Condition> conditions)
            implements Condition {
        public Exists {
            nodes = List.copyOf(nodes);
            edges = List.copyOf(edges);
            conditions = List.copyOf(conditions);
            if (outerNodes + nodes.size() > Pattern.MAX_NODES || outerEdges + edges.size() > Pattern.MAX_EDGES) {
                throw new IllegalArgumentException("A nested pattern has too many variables");
            }
        }

        @Override
        public Variables variables() {
            Variables used = union(conditions);
            for (Edge edge : edges) {
                used = used.plus(new Variables(edge.ends(), 0));
            }
            return used.within(Variables.first(outerNodes, outerEdges));
        }
    }

    /** The operand does not hold. */
    record Not(Condition operand) implements Condition {
        @Override
        public Variables variables() {
            return operand.variables();
        }

        @Override
        public List<Condition> operands() {
            return List.of(operand);
        }
    }

    /** Every operand holds; true if there is none. */
    record AllOf(List<Condition> operands) implements Condition {
        public AllOf {
            operands = List.copyOf(operands);
        }

        @Override
        public Variables variables() {
            return union(operands);
        }
    }

    /** Some operand holds; false if there is none. */
    record AnyOf(List<Condition> operands) implements Condition {
        public AnyOf {
            operands = List.copyOf(operands);
        }

        @Override
        public Variables variables() {
            return union(operands);
        }
    }

    private static Variables union(List<Condition> conditions) {
        return conditions.stream().map(Condition::variables).reduce(Variables.NONE, Variables::plus);
    }
}
