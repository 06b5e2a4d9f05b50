package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.engine.Matches;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.compile.Branch;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Term.Element;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.syntax.Expression;

/** Matches from the index: one join for each branch of a program, without its leftover filters. */
public final class IndexOpening implements Opening {
    private record Part(Layout layout, Join join) {}

    private final View view;
    private final List<Part> parts = new ArrayList<>();

    /** Does no joining. With a shortlist, the joins leave out what that would drop. */
    public IndexOpening(
            View view,
            Program program,
            List<Restriction> restrictions,
            List<TupleAnchor> tuples,
            Predicates predicates,
            Function<Layout, Options> options,
            @Nullable Shortlist shortlist) {
        this.view = view;
        for (Branch branch : program.branches()) {
            List<Arguments.Predicate> tests = new ArrayList<>();
            branch.checks().forEach(check -> tests.add(predicates.of(check)));
            List<int[]> anchors = new ArrayList<>();
            Pattern pattern = branch.pattern();
            for (Restriction restriction : restrictions) {
                pattern = restrict(pattern, branch.layout(), restriction, tests, anchors);
            }
            for (TupleAnchor anchor : tuples) {
                pattern = anchor.variables().size() > 1 ? anchor.restrict(pattern, branch.layout(), tests) : pattern;
            }
            Join join = view.matcher()
                    .join(
                            view.snapshot(),
                            pattern,
                            new Arguments(tests, anchors),
                            options.apply(branch.layout()),
                            shortlist == null ? null : shortlist.rankingOf(branch.layout()));
            parts.add(new Part(branch.layout(), join));
        }
    }

    /** One for each branch. */
    public List<Explanation> explain(boolean counting) {
        return parts.stream()
                .map(part -> counting ? part.join().explainCount() : part.join().explain())
                .toList();
    }

    @Override
    public long count() {
        long count = 0;
        for (Part part : parts) {
            count = Match.sum(count, part.join().count());
        }
        return count;
    }

    @Override
    public Cursor<Match> matches(Demand demand) {
        return Cursor.concat(parts, part -> open(part, demand));
    }

    /** One join gives each choice of nodes and relationships once. */
    @Override
    public boolean givesDistinctValues(Demand demand) {
        return demand.kind() == Demand.Kind.DISTINCT
                && parts.size() == 1
                && demand.expressions().stream()
                        .allMatch(value -> value instanceof Expression.Variable
                                && parts.get(0).layout().resolve(value) instanceof Element);
    }

    private Cursor<Match> open(Part part, Demand demand) {
        Variables wanted = demand.variables(part.layout());
        if (demand.kind() == Demand.Kind.GROUPS && wanted.equals(Variables.NONE)) {
            Match all =
                    new Match(part.layout(), new int[0], new int[0], part.join().count());
            return Cursor.over(all.weight() == 0 ? List.of() : List.of(all), () -> {});
        }
        // Pairs of nodes may be countless where the pairs of their properties, which are what is grouped, are few.
        boolean fewGroups = Integer.bitCount(wanted.nodes()) + Long.bitCount(wanted.edges()) <= 1
                || demand.expressions().stream().allMatch(Expression.Variable.class::isInstance);
        Matches matches = switch (fewGroups ? demand.kind() : Demand.Kind.ROWS) {
            case GROUPS -> part.join().groups(wanted);
            case DISTINCT -> part.join().distinct(wanted);
            case ROWS, EVERY_VARIABLE -> part.join().matches(wanted);
        };
        return Cursor.of(() -> next(matches, part.layout(), wanted), matches::close);
    }

    /** Neo4j would no longer find what others have deleted since the snapshot, so we pass over it too. */
    private @Nullable Match next(Matches matches, Layout layout, Variables wanted) {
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
                return new Match(layout, nodes, edges, matches.weight());
            }
        }
        return null;
    }

    private static Pattern restrict(
            Pattern pattern,
            Layout layout,
            Restriction restriction,
            List<Arguments.Predicate> tests,
            List<int[]> anchors) {
        Element element = (Element) layout.resolve(new Expression.Variable(restriction.variable()));
        int variable = element.variable();
        List<Condition> conditions = new ArrayList<>();
        for (Condition condition : pattern.conditions()) {
            // The restriction came from these tests, so the planner must not count on them a second time.
            conditions.add(
                    condition instanceof Condition.Test test && test.variables().equals(element.variables())
                            ? new Condition.Test(test.argument(), test.variables(), 1, test.text())
                            : condition);
        }
        if (element.entity() == Entity.NODE) {
            conditions.add(new Condition.Anchor(variable, anchors.size()));
            anchors.add(restriction.ids());
        } else {
            int[] ids = restriction.ids();
            String text = restriction.variable() + " among those that Neo4j has filtered";
            conditions.add(new Condition.Test(tests.size(), element.variables(), 0.4, text));
            tests.add((nodes, edges) -> Arrays.binarySearch(ids, edges[variable]) >= 0);
        }
        return new Pattern(pattern.nodes(), pattern.edges(), conditions);
    }
}
