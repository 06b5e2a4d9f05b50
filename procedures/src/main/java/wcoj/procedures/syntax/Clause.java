package wcoj.procedures.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One clause of a query, under the names of the text. */
public sealed interface Clause {
    /** The variables in scope after the clause, given those before it. */
    default Set<String> scopeAfter(Set<String> before) {
        Set<String> after =
                new LinkedHashSet<>(this instanceof Projection projection && !projection.star() ? Set.of() : before);
        after.addAll(declared());
        return after;
    }

    /** The variables that it brings into scope. Those of a pattern may be in scope already. */
    List<String> declared();

    /** One {@code OPTIONAL MATCH}, or a run of plain ones, which Neo4j too plans as one. */
    record Match(List<MatchClause> clauses, boolean optional) implements Clause {
        @Override
        public List<String> declared() {
            return clauses.stream()
                    .flatMap(clause -> clause.declared().stream())
                    .toList();
        }
    }

    /**
     * A {@code RETURN} or a {@code WITH}. {@code FILTER}, {@code LET} and an {@code ORDER BY}, {@code SKIP} or {@code
     * LIMIT} on its own are forms of {@code WITH *}.
     *
     * @param where the conjuncts
     */
    record Projection(
            boolean returns,
            boolean distinct,
            boolean star,
            List<Item> items,
            List<SortKey> order,
            @Nullable Expression skip,
            @Nullable Expression limit,
            List<Expression> where)
            implements Clause {
        @Override
        public List<String> declared() {
            return items.stream().map(Item::column).toList();
        }
    }

    record Item(String column, Expression expression) {}

    record SortKey(Expression expression, boolean descending) {}

    record Unwind(Expression list, String variable) implements Clause {
        @Override
        public List<String> declared() {
            return List.of(variable);
        }
    }

    /**
     * {@code CALL (imports) { body }}.
     *
     * @param imports null without parentheses, where a leading {@code WITH} imports
     * @param columns those that the body returns
     */
    record Subquery(
            Query body, @Nullable List<String> imports, boolean importsAll, boolean optional, List<String> columns)
            implements Clause {
        @Override
        public List<String> declared() {
            return columns;
        }
    }

    /** The call of a procedure, which Neo4j runs, and the conjuncts of the {@code WHERE} that follows. */
    record Procedure(Verbatim source, List<String> yields, List<Expression> where) implements Clause {
        @Override
        public List<String> declared() {
            return yields;
        }
    }

    /** Everything from a clause that the parser does not know to the end of the text. */
    record Unknown(String reason) implements Clause {
        @Override
        public List<String> declared() {
            return List.of();
        }
    }
}
