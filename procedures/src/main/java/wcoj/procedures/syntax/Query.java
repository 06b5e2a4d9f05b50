package wcoj.procedures.syntax;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query or a subquery: one list of clauses, or a union of several.
 *
 * @param distinct whether the branches are joined by {@code UNION} without {@code ALL}
 */
public record Query(List<Branch> branches, boolean distinct) {
    /** The clauses of one branch, and the text of each. */
    public record Branch(List<Clause> clauses, List<Verbatim> texts) {
        /** The clauses from {@code from} up to {@code to} as one text. */
        public Verbatim text(int from, int to) {
            List<Verbatim> parts = texts.subList(from, to);
            return new Verbatim(
                    parts.stream().map(Verbatim::text).collect(Collectors.joining("\n")),
                    parts.stream().flatMap(part -> part.names().stream()).collect(Collectors.toSet()),
                    parts.stream().anyMatch(Verbatim::readsAll),
                    parts.stream().anyMatch(Verbatim::mayMatch),
                    parts.stream().anyMatch(Verbatim::mayIgnoreDuplicates));
        }

        /** The variables in scope before a clause of a branch that imports none. */
        public Set<String> scopeBefore(int clause) {
            Set<String> scope = Set.of();
            for (Clause earlier : clauses.subList(0, clause)) {
                scope = earlier.scopeAfter(scope);
            }
            return scope;
        }

        public boolean endsWithReturn() {
            return clauses.get(clauses.size() - 1) instanceof Clause.Projection last && last.returns();
        }
    }

    /** Every {@code MATCH}, with those inside a {@code CALL} but not those inside expressions. */
    public List<MatchClause> matchClauses() {
        return branches.stream()
                .flatMap(branch -> branch.clauses().stream())
                .flatMap(clause -> clause instanceof Clause.Match match
                        ? match.clauses().stream()
                        : clause instanceof Clause.Subquery call ? call.body().matchClauses().stream() : Stream.empty())
                .toList();
    }

    /** The {@code MATCH} clauses of a query that has nothing else but perhaps a {@code RETURN} of variables, or null. */
    public @Nullable List<MatchClause> onlyMatches() {
        List<Clause> clauses = branches.get(0).clauses();
        boolean alone = clauses.size() == 1
                || (clauses.size() == 2
                        && clauses.get(1) instanceof Clause.Projection last
                        && last.skip() == null
                        && last.limit() == null
                        && last.returns()
                        && last.items().stream()
                                .map(Clause.Item::expression)
                                .allMatch(item ->
                                        item instanceof Expression.Variable || item instanceof Expression.Literal));
        return branches.size() == 1 && alone && clauses.get(0) instanceof Clause.Match match && !match.optional()
                ? match.clauses()
                : null;
    }
}
