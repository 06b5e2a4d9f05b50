package wcoj.procedures.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One {@code MATCH}. Every node and relationship has a name, if need be a {@linkplain Source#freshName fresh} one.
 *
 * @param conditions the conjuncts of its {@code WHERE}, with the property maps and inline conditions of its parts
 * @param declared the names that the text gives to its variables
 * @param unsupported why only Neo4j can match it, or null. The parts then mean nothing
 */
public record MatchClause(
        List<Part> parts,
        List<Expression> conditions,
        List<String> declared,
        @Nullable String unsupported) {
    /** A chain of nodes, with one relationship between each two. */
    public record Part(@Nullable String pathName, List<NodePattern> nodes, List<RelationshipPattern> relationships) {}

    public record NodePattern(String name, @Nullable LabelExpression labels) {}

    /** With a {@code length}, the name stands for a list. */
    public record RelationshipPattern(
            String name,
            Arrow arrow,
            @Nullable LabelExpression types,
            @Nullable Length length) {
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
