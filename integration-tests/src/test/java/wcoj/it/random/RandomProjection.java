package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import wcoj.it.random.Scope.Kind;
import wcoj.it.random.Scope.Term;

/**
 * What follows a {@code WITH} or a {@code RETURN}. It replaces the variables of its scope. A limit comes only after a
 * sort by all columns, so that the rows are fixed.
 */
final class RandomProjection {
    final boolean aggregates;
    final boolean distinct;
    final boolean limited;
    final List<String> sortedBy = new ArrayList<>();
    final String text;

    private final Dice dice;
    private final Set<Construct> used;

    /** @param renamesAll for the end of a subquery, which must not return a name of the enclosing query */
    RandomProjection(RandomExpression expressions, Scope scope, int depth, boolean renamesAll) {
        dice = expressions.dice();
        used = expressions.used();
        int form = dice.below(9);
        aggregates = form < 3;
        distinct = form == 3 || form == 4;
        List<Term> items = items(expressions, scope, depth, form <= 6);
        List<String> written = name(items, scope, renamesAll);
        if (aggregates || distinct) {
            scope.growth = Math.min(scope.growth, items.size() - (aggregates ? 1 : 0));
        }
        limited = (form == 5 || form == 6 || dice.oneIn(8))
                && items.stream().allMatch(item -> item.kind().isSettled());
        text = (distinct ? "DISTINCT " : "") + String.join(", ", written) + order(scope);
    }

    private List<Term> items(RandomExpression expressions, Scope scope, int depth, boolean onlySettled) {
        List<Term> items = new ArrayList<>();
        for (Term variable : scope.variables) {
            boolean needed = variable.kind() == Kind.NODE && items.isEmpty() && !dice.oneIn(4);
            if ((needed || dice.below(6) < (aggregates ? 1 : 3))
                    && (variable.kind().isSettled() || !onlySettled)) {
                items.add(variable);
            }
        }
        if (dice.oneIn(aggregates ? 5 : 2) || (items.isEmpty() && !aggregates)) {
            Term value = expressions.value(scope, depth);
            items.add(
                    value.kind().isSettled() || !onlySettled
                            ? value
                            : new Term("size(" + value.text() + ")", Kind.INTEGER));
        }
        for (int left = aggregates ? 1 + dice.below(2) : 0; left > 0; left--) {
            items.add(dice.below(items.size() + 1), expressions.aggregate(scope, depth));
        }
        return items;
    }

    /** An alias is often the name of another variable from before the projection. */
    private List<String> name(List<Term> items, Scope scope, boolean renamesAll) {
        List<Term> before = List.copyOf(scope.variables);
        Scope unused = scope.inner(List.of());
        scope.variables.clear();
        List<Term> renamed = new ArrayList<>();
        List<String> written = new ArrayList<>();
        for (Term item : items) {
            if (before.contains(item) && !renamesAll && !dice.oneIn(4)) {
                scope.variables.add(item);
                written.add(item.text());
            } else {
                renamed.add(item);
            }
        }
        for (Term item : renamed) {
            String name = dice.oneIn(2) ? scope.freeName() : unused.freeName();
            name = scope.isFree(name) ? name : scope.freeName();
            if (!name.equals(item.text()) && !unused.isFree(name)) {
                used.add(Construct.SHADOWING);
            } else if (before.contains(item)) {
                used.add(Construct.RENAMING);
            }
            scope.variables.add(item.named(name));
            written.add(dice.below(written.size() + 1), item.text() + " AS " + name);
        }
        return written;
    }

    private String order(Scope scope) {
        for (Term column : scope.variables) {
            if (limited || (column.kind().isSettled() && dice.oneIn(8))) {
                sortedBy.add(dice.below(sortedBy.size() + 1), column.text());
            }
        }
        if (sortedBy.isEmpty()) {
            return "";
        }
        String order = sortedBy.stream()
                .map(key -> key + dice.pick("", " DESC"))
                .collect(Collectors.joining(", ", " ORDER BY ", ""));
        if (!limited) {
            return order;
        }
        used.add(Construct.LIMIT);
        scope.growth = Math.min(scope.growth, 1);
        return order + dice.pick(" LIMIT 1", " LIMIT 5", " LIMIT $two", " SKIP 1 LIMIT 4");
    }
}
