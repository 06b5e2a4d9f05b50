package wcoj.procedures.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@code MATCH}. Every node and relationship has a name, if need be a {@linkplain Source#freshName fresh} one.
 *
 * @param conditions the conjuncts of its {@code WHERE}, with the property maps and inline conditions of its parts
 * @param declared the names that the text gives to its variables
 * @param unsupported why only Neo4j can match it, or null. The parts then mean nothing
 * @param repeatable whether it says {@code REPEATABLE ELEMENTS}
 */
public record MatchClause(
        List<Part> parts,
        List<Expression> conditions,
        List<String> declared,
        @Nullable String unsupported,
        boolean repeatable) {
    /** A chain of nodes, with one relationship between each two. */
    public record Part(
            @Nullable String pathName,
            List<NodePattern> nodes,
            List<RelationshipPattern> relationships,
            Selection selection) {}

    /**
     * Which of a part's paths count.
     *
     * @param count how many paths, or groups of one length, for each start and end; null for all paths
     * @param conditions those that are written inside a part with a {@code count}, and so hold before it is applied
     * @param isFunction whether it is {@code shortestPath} or {@code allShortestPaths}, which also obey the {@code WHERE}
     */
    public record Selection(
            PathMode mode,
            @Nullable Expression count,
            boolean groups,
            boolean isFunction,
            List<Expression> conditions) {
        public static final Selection EVERY_PATH = new Selection(PathMode.WALK, null, false, false, List.of());

        public Selection with(List<Expression> others) {
            return new Selection(mode, count, groups, isFunction, others);
        }
    }

    /** What a path must not repeat, beyond what its clause forbids. */
    public enum PathMode {
        WALK,
        TRAIL,
        SIMPLE,
        ACYCLIC
    }

    /** What a quantified group repeats. Outside the group, each name stands for a list. */
    public record Group(List<NodePattern> nodes, List<RelationshipPattern> relationships) {
        public List<String> names() {
            return Stream.concat(
                            nodes.stream().map(NodePattern::name),
                            relationships.stream().map(RelationshipPattern::name))
                    .toList();
        }
    }

    public record NodePattern(String name, @Nullable LabelExpression labels) {}

    /** With a {@code length}, the name stands for a list. With a {@code group}, that is what the length repeats. */
    public record RelationshipPattern(
            String name,
            Arrow arrow,
            @Nullable LabelExpression types,
            @Nullable Length length,
            @Nullable Group group) {
        public int minLength() {
            return length == null ? 1 : length.min();
        }

        public int maxLength() {
            return length == null ? 1 : length.max();
        }
    }

    public enum Arrow {
        RIGHT,
        LEFT,
        NONE
    }

    /**
     * Both bounds are inclusive.
     *
     * @param quantifier whether it is written in braces after the arrow, and not with a star inside it
     */
    public record Length(int min, int max, boolean quantifier) {
        public static final int UNBOUNDED = Integer.MAX_VALUE;
    }
}
