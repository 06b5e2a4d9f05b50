package wcoj.procedures.syntax;

import java.util.Set;

/**
 * The clauses from some point to the end of a query, for Neo4j to run.
 *
 * @param names holds every variable that the text names, and other words besides
 * @param hasStar whether it may also use variables that it does not name
 */
public record Remainder(String text, Set<String> names, boolean hasStar) {
    public boolean mayUse(String variable) {
        return hasStar || names.contains(variable);
    }
}
