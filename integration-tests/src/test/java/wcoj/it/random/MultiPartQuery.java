package wcoj.it.random;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import wcoj.it.random.Scope.Kind;
import wcoj.it.random.Scope.Term;

/** A query of several parts for a {@link RandomGraph}. The index can match all its patterns, and its rows are fixed. */
final class MultiPartQuery {
    final long seed;
    final Set<Construct> used = EnumSet.noneOf(Construct.class);

    /** The columns whose values come in a fixed order. */
    final List<String> sortedBy = new ArrayList<>();

    final String text;

    private final Dice dice;
    private final RandomMatch matches;
    private final RandomExpression expressions;
    private final Scope columns = new Scope();

    /** What a {@code MATCH} would follow if it came next. */
    private final Set<Construct> pending = EnumSet.noneOf(Construct.class);

    private MultiPartQuery(long seed, boolean onlyPattern) {
        this.seed = seed;
        dice = new Dice(seed);
        RandomFilter filters = new RandomFilter(dice);
        matches = new RandomMatch(dice, filters, used);
        expressions = new RandomExpression(dice, filters, matches, used);
        text = onlyPattern ? pattern() : query();
    }

    static MultiPartQuery query(long seed) {
        return new MultiPartQuery(seed, false);
    }

    /** From after the first {@code MATCH} up to the {@code RETURN}, with {@code WITH} and {@code OPTIONAL MATCH}. */
    static MultiPartQuery pattern(long seed) {
        return new MultiPartQuery(seed, true);
    }

    /** Whether a column holds a list in no fixed order, or a mean. */
    boolean isUnsettled(String column) {
        return columns.variables.stream()
                .anyMatch(variable ->
                        variable.text().equals(column) && !variable.kind().isSettled());
    }

    /** An integer or null for each row. */
    String score() {
        Dice own = new Dice(seed);
        RandomExpression scores = new RandomExpression(own, expressions.filters(), matches, used);
        return scores.integer(columns) + own.pick(" + ", " - ") + scores.integer(columns);
    }

    private String pattern() {
        String opening = match(columns, 1, false).substring("MATCH ".length());
        String with = dice.oneIn(4) ? "" : "\n" + with(columns, 1);
        return opening
                + with
                + (with.isEmpty() || !dice.oneIn(5) ? "\n" + match(columns, 1, with.isEmpty() || dice.oneIn(2)) : "");
    }

    private String query() {
        if (dice.oneIn(8)) {
            boolean all = dice.oneIn(2);
            used.add(all ? Construct.UNION_ALL : Construct.UNION);
            return branch(new Scope(), 1, "x") + (all ? "\nUNION ALL\n" : "\nUNION\n") + branch(new Scope(), 0, "x");
        }
        String clauses = clauses(columns, dice.pick(List.of(1, 1, 1, 2)), dice.pick(List.of(1, 1, 2)));
        if (dice.oneIn(5)) {
            return clauses + "\nRETURN *";
        }
        RandomProjection last = new RandomProjection(expressions, columns, 1, false);
        sortedBy.addAll(last.sortedBy);
        return clauses + "\nRETURN " + last.text;
    }

    /** A branch of a union, which returns a node and an integer. */
    private String branch(Scope scope, int parts, String name) {
        String clauses = clauses(scope, 0, dice.below(parts + 1));
        String node = scope.has(Kind.NODE) ? dice.pick(scope.of(Kind.NODE)).text() : "null";
        pending.clear();
        return clauses + " RETURN " + node + " AS " + name + "1, " + expressions.integer(scope) + " AS " + name + "2";
    }

    /** An opening, and then parts that mostly end with a pattern. */
    private String clauses(Scope scope, int depth, int parts) {
        List<String> clauses = new ArrayList<>();
        if (!scope.variables.isEmpty() || parts == 0 || !dice.oneIn(5)) {
            clauses.add(match(scope, depth, dice.oneIn(7)));
        }
        for (int part = 0; part < parts; part++) {
            int kind = scope.variables.isEmpty() ? 5 + dice.below(4) : dice.below(10);
            if (kind < 5) {
                clauses.add(with(scope, depth));
            } else if (kind < 9) {
                clauses.add(kind == 5 || depth == 0 ? source(scope) : call(scope, depth - 1));
            }
            if (kind == 9 || !scope.has(Kind.NODE) || !dice.oneIn(5)) {
                clauses.add(match(scope, depth, kind == 9 || dice.oneIn(4)));
            }
        }
        return String.join(scope.reserved.isEmpty() ? "\n" : " ", clauses);
    }

    private String match(Scope scope, int depth, boolean optional) {
        used.addAll(pending);
        pending.clear();
        boolean filtered = dice.oneIn(optional ? 2 : 4);
        if (optional) {
            used.add(scope.variables.isEmpty() ? Construct.OPENING_OPTIONAL_MATCH : Construct.LATER_OPTIONAL_MATCH);
            note(filtered, Construct.OPTIONAL_MATCH_WITH_WHERE);
        }
        return (optional ? "OPTIONAL MATCH " : "MATCH ")
                + matches.pattern(scope, optional)
                + (filtered ? expressions.where(scope, depth) : "");
    }

    private String with(Scope scope, int depth) {
        List<Term> before = List.copyOf(scope.variables);
        pending.clear();
        pending.add(Construct.MATCH_AFTER_WITH);
        String items = "*";
        if (dice.oneIn(5)) {
            used.add(Construct.WITH_STAR);
            if (dice.oneIn(2)) {
                Term value = expressions.value(scope, depth);
                items += ", " + value.text() + " AS " + scope.declare(value.kind(), false);
            }
        } else {
            RandomProjection projection = new RandomProjection(expressions, scope, depth, false);
            items = projection.text;
            if (projection.aggregates || projection.distinct) {
                pending.add(projection.distinct ? Construct.MATCH_AFTER_DISTINCT : Construct.MATCH_AFTER_AGGREGATE);
            }
            if (projection.limited) {
                pending.add(Construct.MATCH_AFTER_LIMIT);
            }
        }
        if (!dice.oneIn(3)) {
            return "WITH " + items;
        }
        used.add(Construct.FILTER_AFTER_WITH);
        // This WHERE still sees the variables from before the WITH, so its subqueries must not declare their names.
        Scope visible = scope.inner(scope.variables);
        before.forEach(variable -> visible.reserved.add(variable.text()));
        return "WITH " + items + expressions.where(visible, depth);
    }

    /** An {@code UNWIND}, or the call of a procedure. */
    private String source(Scope scope) {
        pending.clear();
        scope.growth++;
        if (dice.oneIn(4)) {
            pending.add(Construct.MATCH_AFTER_PROCEDURE);
            return "CALL db.labels() YIELD label AS " + scope.declare(Kind.STRING, false);
        }
        pending.add(Construct.MATCH_AFTER_UNWIND);
        List<Term> lists = scope.of(Kind.NODE_BAG, Kind.INTEGER_BAG, Kind.STEPS, Kind.PATH);
        if (!lists.isEmpty()) {
            Term list = dice.pick(lists);
            Kind item = switch (list.kind()) {
                case INTEGER_BAG -> Kind.INTEGER;
                case STEPS -> Kind.RELATIONSHIP;
                default -> Kind.NODE;
            };
            String items = list.kind() == Kind.PATH ? "nodes(" + list.text() + ")" : list.text();
            return "UNWIND " + items + " AS " + scope.declare(item, false);
        }
        if (scope.has(Kind.NODE) && dice.oneIn(2)) {
            List<Term> nodes = scope.of(Kind.NODE);
            return "UNWIND [%s, null, %s] AS %s"
                    .formatted(dice.pick(nodes).text(), dice.pick(nodes).text(), scope.declare(Kind.NODE, true));
        }
        return "UNWIND " + dice.pick("$uids", "[1, null, 2, 1]", "range(0, 2)") + " AS "
                + scope.declare(Kind.INTEGER, true);
    }

    private String call(Scope scope, int depth) {
        boolean correlated = !scope.variables.isEmpty() && (scope.growth > 2 || !dice.oneIn(3));
        List<Term> imported = scope.variables.stream()
                .filter(variable -> correlated && (variable.kind() == Kind.NODE || dice.oneIn(2)))
                .toList();
        String names = String.join(", ", imported.stream().map(Term::text).toList());
        boolean scoped = dice.oneIn(2);
        boolean optional = dice.oneIn(4);
        note(optional, Construct.OPTIONAL_CALL);
        Construct importing = scoped ? Construct.CALL_WITH_SCOPE : Construct.CALL_WITH_IMPORTING_WITH;
        used.add(imported.isEmpty() ? Construct.UNCORRELATED_CALL : importing);
        String opening = scoped || imported.isEmpty() ? "" : "WITH " + names + " ";
        pending.clear();
        String body = !optional && dice.oneIn(4)
                ? unionBody(scope, imported, opening)
                : opening + body(scope, imported, depth, optional);
        pending.clear();
        pending.add(Construct.MATCH_AFTER_CALL);
        return (optional ? "OPTIONAL CALL " : "CALL ") + (scoped ? "(" + names + ") " : "") + "{ " + body + " }";
    }

    private String body(Scope scope, List<Term> imported, int depth, boolean optional) {
        Scope inner = scope.inner(imported);
        String clauses = clauses(inner, depth, !optional && dice.oneIn(3) ? 1 : 0);
        if (optional) {
            // If an OPTIONAL CALL returns an imported node and finds no row, Neo4j 5 gives a node with the id -1.
            inner.variables.removeAll(imported);
        }
        RandomProjection last = new RandomProjection(expressions, inner, depth, true);
        note(last.aggregates, Construct.AGGREGATE_IN_CALL);
        note(last.limited, Construct.LIMIT_IN_CALL);
        scope.variables.addAll(inner.variables);
        scope.growth = Math.max(scope.growth + 1, inner.growth + 1);
        return clauses + " RETURN " + last.text;
    }

    private String unionBody(Scope scope, List<Term> imported, String opening) {
        used.add(Construct.UNION_IN_SUBQUERY);
        String name = "x" + scope.freeName();
        String body = opening
                + branch(scope.inner(imported), 0, name)
                + dice.pick(" UNION ", " UNION ALL ")
                + opening
                + branch(scope.inner(imported), 0, name);
        scope.variables.addAll(List.of(new Term(name + "1", Kind.NODE), new Term(name + "2", Kind.INTEGER)));
        scope.reserved.add(name.substring(1));
        scope.growth += 2;
        return body;
    }

    private void note(boolean present, Construct construct) {
        if (present) {
            used.add(construct);
        }
    }
}
