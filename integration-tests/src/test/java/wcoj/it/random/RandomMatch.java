package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import wcoj.it.random.Scope.Kind;
import wcoj.it.random.Scope.Term;

/** Patterns that start from the variables of a scope, and declare their own in it. */
record RandomMatch(Dice dice, RandomFilter filters, Set<Construct> used) {
    private static final int MOST_GROWTH = 4;

    /** The pattern of a {@code MATCH} clause, with its hint. */
    String pattern(Scope scope, boolean optional) {
        List<Term> input = List.copyOf(scope.variables);
        if (dice.oneIn(12) && scope.growth < 2) {
            return hinted(scope, optional);
        }
        if (scope.has(Kind.RELATIONSHIP) && dice.oneIn(4)) {
            used.add(Construct.RELATIONSHIP_AS_INPUT);
            String step = filters.arrow(read(dice.pick(scope.of(Kind.RELATIONSHIP)), optional));
            String ends = "(" + scope.declare(Kind.NODE, optional) + ")" + step;
            return ends + "(" + scope.declare(Kind.NODE, optional) + ")";
        }
        String chain = chain(scope, input, optional);
        if (dice.oneIn(8)) {
            used.add(Construct.NAMED_PATH);
            chain = scope.declare(Kind.PATH, optional) + " = " + chain;
        }
        return dice.oneIn(10) ? chain + ", " + step(scope) : chain;
    }

    /** One relationship from a node of the scope, which declares nothing. */
    String step(Scope scope) {
        List<Term> nodes = scope.of(Kind.NODE);
        String end = dice.oneIn(2) ? dice.pick(nodes).text() : dice.pick("", ":A", ":B");
        return "(" + dice.pick(nodes).text() + ")" + filters.arrow(types()) + "(" + end + ")";
    }

    /** One to three steps. The last often closes a cycle. */
    String chain(Scope scope, List<Term> input, boolean optional) {
        List<Term> bound = input.stream().filter(v -> v.kind() == Kind.NODE).toList();
        boolean detached = bound.isEmpty() || (scope.growth < 3 && dice.oneIn(8));
        List<String> visited = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        if (detached) {
            text.append(newNode(scope, input, optional, visited, true));
        } else {
            visited.add(read(dice.pick(bound), optional));
            text.append("(" + visited.get(0) + (dice.oneIn(10) ? filters.labels() : "") + ")");
        }
        for (int left = dice.pick(List.of(1, 1, 2, 2, 3)); left > 0; left--) {
            boolean full = scope.growth >= MOST_GROWTH;
            text.append(relationship(scope, optional, full));
            if (full || (left == 1 && dice.below(5) < visited.size() + (bound.size() > 1 ? 0 : -1))) {
                String end = bound.size() < 2 || dice.oneIn(2) ? visited.get(0) : read(dice.pick(bound), optional);
                // A single step back to its start needs a loop, which few nodes have.
                boolean loop = visited.size() == 1 && end.equals(visited.get(0));
                return text + "(" + (loop && !dice.oneIn(4) ? ":A" : end) + ")";
            }
            text.append(newNode(scope, input, optional, visited, false));
        }
        return text.toString();
    }

    private String read(Term variable, boolean optional) {
        if (variable.kind() == Kind.NODE) {
            used.add(Construct.NODE_AS_INPUT);
        }
        if (variable.nullable()) {
            used.add(optional ? Construct.OPTIONAL_MATCH_ON_NULL : Construct.NULL_AS_INPUT);
        }
        return variable.text();
    }

    private String newNode(Scope scope, List<Term> input, boolean optional, List<String> visited, boolean first) {
        String name = scope.declare(Kind.NODE, optional);
        visited.add(name);
        scope.growth++;
        List<Term> integers =
                input.stream().filter(v -> v.kind() == Kind.INTEGER).toList();
        if (!integers.isEmpty() && dice.oneIn(first ? 2 : 5)) {
            used.add(Construct.VALUE_AS_INPUT);
            String key = dice.pick(":A {uid: ", " {uid: ", ":B {n: ", " {n: ");
            return "(" + name + key + dice.pick(integers).text() + "})";
        }
        return "(" + name + (dice.oneIn(7) ? filters.labels() : "") + ")";
    }

    private String relationship(Scope scope, boolean optional, boolean full) {
        if (!full && dice.oneIn(10)) {
            used.add(Construct.VARIABLE_LENGTH);
            scope.growth++;
            String name = dice.oneIn(2) ? scope.declare(Kind.STEPS, optional) : "";
            return filters.arrow(name + dice.pick(":R", ":S|T") + dice.pick("*1..2", "*0..2", "*2", "*0..1"));
        }
        return filters.arrow((dice.oneIn(3) ? scope.declare(Kind.RELATIONSHIP, optional) : "") + types());
    }

    private String types() {
        return dice.pick(":R", ":R", ":R", "", "", "", "", ":R|S", ":R|S", ":S");
    }

    private String hinted(Scope scope, boolean optional) {
        used.add(Construct.HINT);
        scope.growth += 3;
        String triangle = dice.pick(
                "(%1$s:A)-[:R]->(%2$s)--(%3$s)--(%1$s) USING SCAN %1$s:A",
                "(%1$s:A {uid: 1})--(%2$s)-[:R]->(%3$s) USING INDEX %1$s:A(uid)",
                "(%1$s)-[:R]->(%2$s)<-[:S]-(%3$s) USING JOIN ON %2$s");
        return triangle.formatted(
                scope.declare(Kind.NODE, optional),
                scope.declare(Kind.NODE, optional),
                scope.declare(Kind.NODE, optional));
    }
}
