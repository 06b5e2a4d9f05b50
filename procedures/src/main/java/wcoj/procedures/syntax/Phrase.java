package wcoj.procedures.syntax;

import java.util.List;
import java.util.Set;

/**
 * An expression together with Cypher that means the same, for Neo4j to evaluate.
 *
 * @param names holds every variable that the text uses, and other words besides
 */
public record Phrase(Expression expression, String text, Set<String> names) {
    /** The operands of its outer {@code AND}s, or else itself. */
    List<Phrase> conjuncts() {
        return expression instanceof Expression.And and
                ? and.operands().stream()
                        .flatMap(operand -> operand.conjuncts().stream())
                        .toList()
                : List.of(this);
    }

    /** Whether it is a pattern predicate, plain or negated. */
    public boolean isPattern() {
        return (expression instanceof Expression.Not not ? not.operand() : expression) instanceof Expression.Exists;
    }

    /** Whether two evaluations on one row may differ. */
    public boolean isRandom() {
        return names.stream().anyMatch(name -> name.equalsIgnoreCase("rand") || name.equalsIgnoreCase("randomUUID"));
    }
}
