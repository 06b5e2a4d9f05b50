package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.graph.engine.FoldGoal;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.engine.Matches;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.Term.Element;

/** Matches from the index: one join for each branch of a compiled graph, without its residual conditions. */
public final class IndexMatches {
    private record Part(Expansion expansion, Join join) {}

    private final View view;
    private final List<Part> parts = new ArrayList<>();

    /** Does no joining. With {@code top}, the joins leave out what that would drop. */
    IndexMatches(
            View view,
            CompiledGraph compiled,
            Anchors anchors,
            Predicates predicates,
            Function<Expansion, Options> options,
            @Nullable TopMatches top) {
        this.view = view;
        for (Branch branch : compiled.branches()) {
            Expansion expansion = branch.expansion();
            List<Arguments.Predicate> tests = new ArrayList<>();
            branch.checks().forEach(check -> tests.add(predicates.of(check)));
            List<int[]> lists = new ArrayList<>();
            Pattern pattern = NodeOrders.declare(branch, tests, predicates.evaluators());
            for (Restriction restriction : anchors.restrictions()) {
                pattern = restrict(pattern, expansion, restriction, tests, lists);
            }
            for (TupleAnchor anchor : anchors.tuples()) {
                pattern = anchor.restrict(pattern, expansion, tests);
            }
            Join join = view.matcher()
                    .join(
                            view.snapshot(),
                            pattern,
                            new Arguments(tests, lists),
                            options.apply(expansion),
                            top == null ? null : top.rankingOf(expansion));
            parts.add(new Part(expansion, join));
        }
    }

    /** One for each branch. {@code goals} gives null for a join that lists its matches. */
    List<Explanation> explain(Function<Expansion, @Nullable FoldGoal> goals) {
        return parts.stream()
                .map(part -> {
                    FoldGoal goal = goals.apply(part.expansion());
                    return goal == null ? part.join().explain() : part.join().explain(goal);
                })
                .toList();
    }

    /** The join of a graph that has one branch. */
    public Join only() {
        return parts.get(0).join();
    }

    public Cursor<Match> matches(Request request) {
        return Cursor.concat(parts, part -> open(part, request));
    }

    private Cursor<Match> open(Part part, Request request) {
        Variables wanted = request.in(part.expansion());
        if (request.kind() == Request.Kind.GROUPS && wanted.equals(Variables.NONE)) {
            Match all = new Match(
                    part.expansion(), new int[0], new int[0], part.join().count());
            return Cursor.over(all.weight() == 0 ? List.of() : List.of(all), () -> {});
        }
        Matches matches = switch (request.kind()) {
            case GROUPS -> part.join().groups(wanted);
            case DISTINCT -> part.join().distinct(wanted);
            case ROWS, EVERY_ID -> part.join().matches(wanted);
        };
        return Cursor.of(() -> next(matches, part.expansion(), wanted), matches::close);
    }

    /** Neo4j would no longer find what others have deleted since the snapshot, so we pass over it too. */
    private @Nullable Match next(Matches matches, Expansion expansion, Variables wanted) {
        int[] nodes = new int[Integer.SIZE - Integer.numberOfLeadingZeros(wanted.nodes())];
        int[] edges = new int[Long.SIZE - Long.numberOfLeadingZeros(wanted.edges())];
        while (matches.next()) {
            boolean deleted = false;
            for (int rest = wanted.nodes(); rest != 0; rest &= rest - 1) {
                int node = Integer.numberOfTrailingZeros(rest);
                nodes[node] = matches.node(node);
                deleted |= view.deletedByOthers(Entity.NODE, nodes[node]);
            }
            for (long rest = wanted.edges(); rest != 0; rest &= rest - 1) {
                int edge = Long.numberOfTrailingZeros(rest);
                edges[edge] = matches.edge(edge);
                deleted |= view.deletedByOthers(Entity.RELATIONSHIP, edges[edge]);
            }
            if (!deleted) {
                return new Match(expansion, nodes, edges, matches.weight());
            }
        }
        return null;
    }

    private static Pattern restrict(
            Pattern pattern,
            Expansion expansion,
            Restriction restriction,
            List<Arguments.Predicate> tests,
            List<int[]> lists) {
        Element element = (Element) expansion.resolve(restriction.variable());
        int variable = element.variable();
        List<Condition> conditions = new ArrayList<>();
        for (Condition condition : pattern.conditions()) {
            // The restriction came from these tests, so the planner must not count on them a second time.
            conditions.add(
                    condition instanceof Condition.Test test && test.variables().equals(element.variables())
                            ? new Condition.Test(test.argument(), test.variables(), 1, test.text(), test.meaning())
                            : condition);
        }
        if (element.entity() == Entity.NODE) {
            conditions.add(new Condition.Anchor(variable, lists.size()));
            lists.add(restriction.ids());
        } else {
            int[] ids = restriction.ids();
            String text = restriction.variable() + " among those that are given";
            conditions.add(new Condition.Test(tests.size(), element.variables(), 0.4, text));
            tests.add((nodes, edges) -> Arrays.binarySearch(ids, edges[variable]) >= 0);
        }
        return new Pattern(pattern.nodes(), pattern.edges(), conditions);
    }
}
