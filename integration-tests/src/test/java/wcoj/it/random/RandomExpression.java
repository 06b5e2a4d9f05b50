package wcoj.it.random;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import wcoj.it.random.Scope.Kind;
import wcoj.it.random.Scope.Term;

/** Expressions over a scope, with subqueries nested up to a depth. None can fail. */
record RandomExpression(Dice dice, RandomFilter filters, RandomMatch matches, Set<Construct> used) {
    String where(Scope scope, int depth) {
        if (depth > 0 && scope.has(Kind.NODE) && dice.oneIn(2)) {
            used.add(Construct.SUBQUERY_IN_WHERE);
            if (dice.oneIn(5)) {
                used.add(Construct.PATTERN_PREDICATE);
                return " WHERE " + dice.pick("", "NOT ", condition(scope) + " OR ") + matches.step(scope);
            }
            return " WHERE " + subqueryCondition(scope, depth - 1);
        }
        return " WHERE " + condition(scope) + (dice.oneIn(6) ? " AND " + condition(scope) : "");
    }

    /** An item of a projection. */
    Term value(Scope scope, int depth) {
        if (depth > 0 && scope.has(Kind.NODE) && dice.oneIn(2)) {
            used.add(Construct.SUBQUERY_IN_PROJECTION);
            return switch (dice.below(4)) {
                case 0 -> new Term(subqueryCondition(scope, depth - 1), Kind.BOOLEAN);
                case 1 -> bag(scope, depth - 1);
                default -> new Term(subqueryInteger(scope, depth - 1), Kind.INTEGER);
            };
        }
        return scope.has(Kind.NODE) && dice.oneIn(4)
                ? new Term(pick(scope, Kind.NODE) + ".s", Kind.STRING)
                : new Term(integer(scope), Kind.INTEGER);
    }

    Term aggregate(Scope scope, int depth) {
        Construct function = dice.pick(List.of(
                Construct.COUNT,
                Construct.COUNT,
                Construct.SUM,
                Construct.AVG,
                Construct.MIN,
                Construct.MAX,
                Construct.COLLECT));
        used.add(function);
        if (function == Construct.COUNT && dice.oneIn(2)) {
            return new Term("count(*)", Kind.INTEGER);
        }
        boolean takesNodes = function == Construct.COUNT || function == Construct.COLLECT;
        boolean ofNodes = takesNodes && scope.has(Kind.NODE) && !dice.oneIn(3);
        String argument = ofNodes ? pick(scope, Kind.NODE) : integer(scope);
        if (!ofNodes && depth > 0 && scope.has(Kind.NODE) && dice.oneIn(4)) {
            used.add(Construct.SUBQUERY_IN_AGGREGATE);
            argument = subqueryInteger(scope, depth - 1);
        }
        if (dice.oneIn(3)) {
            used.add(Construct.DISTINCT_AGGREGATE);
            argument = "DISTINCT " + argument;
        }
        Kind kind = switch (function) {
            case AVG -> Kind.MEAN;
            case COLLECT -> ofNodes ? Kind.NODE_BAG : Kind.INTEGER_BAG;
            default -> Kind.INTEGER;
        };
        return new Term(function.name().toLowerCase(Locale.ROOT) + "(" + argument + ")", kind);
    }

    String integer(Scope scope) {
        List<Term> sources = scope.variables.stream()
                .filter(variable -> variable.kind() != Kind.MEAN)
                .toList();
        if (sources.isEmpty()) {
            return "$two";
        }
        Term source = dice.pick(sources);
        String form = switch (source.kind()) {
            case NODE -> dice.pick("%s.n", "%s.uid");
            case RELATIONSHIP -> "%s.t";
            case INTEGER -> dice.pick("%s", "%s", "(%s + 1)", "(%s %% 3)");
            case BOOLEAN -> "toInteger(%s)";
            case PATH -> "length(%s)";
            default -> "size(%s)";
        };
        return form.formatted(source.text());
    }

    private String condition(Scope scope) {
        if (scope.has(Kind.NODE) && scope.has(Kind.NODE_BAG) && dice.oneIn(2)) {
            return dice.pick("", "NOT ") + pick(scope, Kind.NODE) + " IN " + pick(scope, Kind.NODE_BAG);
        }
        List<Term> nullable = scope.variables.stream().filter(Term::nullable).toList();
        if (!nullable.isEmpty() && dice.oneIn(4)) {
            return dice.pick(nullable).text() + dice.pick(" IS NULL", " IS NOT NULL");
        }
        if (scope.has(Kind.NODE) && dice.oneIn(3)) {
            return filters.condition(scope.forFilters(), dice.below(2));
        }
        return integer(scope) + dice.pick(" <> ", " <= ", " >= ", " > ") + (dice.oneIn(2) ? integer(scope) : "1");
    }

    private String subqueryCondition(Scope scope, int depth) {
        switch (dice.below(7)) {
            case 0 -> {
                used.add(Construct.SUBQUERY_UNDER_OR);
                return "(" + condition(scope) + " OR " + exists(scope, depth) + ")";
            }
            case 1 -> {
                used.add(Construct.SUBQUERY_UNDER_NOT);
                return "NOT " + exists(scope, depth);
            }
            case 2, 3 -> {
                return subqueryInteger(scope, depth) + dice.pick(" > 0", " <> 1", " < 3", " >= " + integer(scope));
            }
            case 4 -> {
                Term bag = bag(scope, depth);
                return (bag.kind() == Kind.NODE_BAG ? pick(scope, Kind.NODE) : integer(scope)) + " IN " + bag.text();
            }
            default -> {
                return exists(scope, depth);
            }
        }
    }

    private String subqueryInteger(Scope scope, int depth) {
        if (dice.oneIn(4)) {
            used.add(Construct.SUBQUERY_UNDER_CASE);
            return "CASE WHEN %s THEN %s ELSE %s END"
                    .formatted(exists(scope, depth), dice.oneIn(2) ? count(scope, depth) : "1", integer(scope));
        }
        return dice.oneIn(4) ? "size(" + bag(scope, depth).text() + ")" : count(scope, depth);
    }

    private String exists(Scope scope, int depth) {
        if (dice.oneIn(3)) {
            used.add(Construct.PATTERN_PREDICATE);
            return dice.pick("exists(%s)", "(%s AND true)").formatted(matches.step(scope));
        }
        used.add(Construct.EXISTS_SUBQUERY);
        return "EXISTS { " + body(scope, depth) + " }";
    }

    private String count(Scope scope, int depth) {
        used.add(Construct.COUNT_SUBQUERY);
        return "COUNT { " + body(scope, depth) + " }";
    }

    private String body(Scope scope, int depth) {
        Scope inner = scope.inner(scope.variables);
        String match = "MATCH " + filteredPattern(inner, depth);
        // The column's name must be free in both branches of a union.
        String column = " AS x" + depth;
        switch (dice.below(8)) {
            case 0 -> {
                used.add(Construct.UNION_IN_SUBQUERY);
                Scope other = scope.inner(scope.variables);
                return match + " RETURN " + pick(inner, Kind.NODE) + column + dice.pick(" UNION", " UNION ALL")
                        + " MATCH " + filteredPattern(other, 0) + " RETURN " + pick(other, Kind.NODE) + column;
            }
            case 1 -> {
                return match + " RETURN DISTINCT " + integer(inner) + column;
            }
            case 2 -> {
                return match + " WITH " + integer(inner) + column + ", count(*) AS total WHERE total > 1 RETURN total";
            }
            case 3 -> {
                return match + dice.pick(" MATCH ", " OPTIONAL MATCH ") + filteredPattern(inner, 0);
            }
            default -> {
                return dice.oneIn(2) ? match : match.substring("MATCH ".length());
            }
        }
    }

    private Term bag(Scope scope, int depth) {
        Scope inner = scope.inner(scope.variables);
        boolean comprehension = dice.oneIn(2);
        String pattern = comprehension
                ? matches.chain(inner, scope.variables, false)
                        + (dice.oneIn(3) ? " WHERE " + integer(inner) + " > 0" : "")
                : filteredPattern(inner, depth);
        List<Term> nodes = inner.of(Kind.NODE);
        Kind kind = dice.oneIn(2) ? Kind.NODE_BAG : Kind.INTEGER_BAG;
        String item = kind == Kind.NODE_BAG ? nodes.get(nodes.size() - 1).text() : integer(inner);
        used.add(comprehension ? Construct.PATTERN_COMPREHENSION : Construct.COLLECT_SUBQUERY);
        return new Term(
                comprehension
                        ? "[" + pattern + " | " + item + "]"
                        : "COLLECT { MATCH " + pattern + " RETURN " + dice.pick("", "DISTINCT ") + item + " AS item }",
                kind);
    }

    private String filteredPattern(Scope inner, int depth) {
        return matches.chain(inner, List.copyOf(inner.variables), false) + (dice.oneIn(3) ? where(inner, depth) : "");
    }

    private String pick(Scope scope, Kind kind) {
        return dice.pick(scope.of(kind)).text();
    }
}
