package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.procedures.path.Constraint.Local;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.pattern.Term.PropertyOf;
import wcoj.procedures.pattern.Vocabulary;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;

/** The constraints of a path graph, as they hold for every call of its text. Immutable. */
public final class CompiledPath {
    final PathGraph graph;
    final PathLists lists;
    final List<Test> tests = new ArrayList<>();
    final List<Constraint> others = new ArrayList<>();
    final Set<PropertyOf> properties = new HashSet<>();

    /** The types of each hop, by its variable. */
    final Map<String, Types> types = new HashMap<>();

    /** The conditions of a selector on the ends that a filter after the search decides. */
    final List<Expression> onEnds = new ArrayList<>();

    private final List<Expression> mayFail = new ArrayList<>();
    private final List<Expression> onWholePaths = new ArrayList<>();
    private final Set<Expression> constants = new LinkedHashSet<>();
    private final Predicate<Caller> idsHold;

    record Test(Local local, ElementTest elements, CompiledGraph compiled) {}

    public CompiledPath(PathGraph graph, Caller caller) {
        this.graph = graph;
        PathConditions conditions = new PathConditions(graph);
        lists = conditions.lists();
        for (Expression condition : graph.conditions()) {
            PathConditions.Meaning meaning = conditions.meaningOf(condition);
            if (graph.selects()
                    && graph.readsOnlyEnds(condition)
                    && (graph.comparesEnds(condition) || meaning.fit() != PathConditions.Fit.EXACT)) {
                onEnds.add(condition);
                continue;
            }
            meaning.constraints().forEach(constraint -> add(constraint, caller));
            if (meaning.fit() == PathConditions.Fit.EXACT_UNLESS_FAILING) {
                mayFail.add(condition);
            } else if (meaning.fit() != PathConditions.Fit.EXACT) {
                onWholePaths.add(condition);
            }
        }
        graph.pruning()
                .forEach(condition ->
                        conditions.meaningOf(condition).constraints().forEach(each -> add(each, caller)));
        addImplied(caller);
        Vocabulary vocabulary = new Vocabulary(caller::label, caller::type);
        for (PathGraph.Segment segment : graph.segments()) {
            segment.hops()
                    .forEach(hop ->
                            types.put(hop.name(), hop.types() == null ? Types.ANY : vocabulary.types(hop.types())));
        }
        idsHold = vocabulary.check();
    }

    private void addImplied(Caller caller) {
        List<Local> given = tests.stream()
                .map(Test::local)
                .filter(local -> local.onlyBelow() == null)
                .toList();
        for (Orders.Order order :
                given.stream().map(Orders::orderOf).filter(Objects::nonNull).toList()) {
            given.stream()
                    .map(local -> Orders.atEveryStep(local, order))
                    .filter(Objects::nonNull)
                    .forEach(local -> add(local, caller));
        }
    }

    private void add(Constraint constraint, Caller caller) {
        if (!(constraint instanceof Local local)) {
            others.add(constraint);
            return;
        }
        ElementTest elements = new ElementTest(local);
        CompiledGraph compiled = new CompiledGraph(elements.graph, MatchMode.DIFFERENT_RELATIONSHIPS, caller);
        tests.add(new Test(local, elements, compiled));
        properties.addAll(compiled.properties());
        constants.addAll(compiled.constants());
    }

    public PathGraph graph() {
        return graph;
    }

    /** Whether the ids of its labels and types are those that the caller sees. */
    public boolean holdsFor(Caller caller) {
        return idsHold.test(caller)
                && tests.stream().allMatch(test -> test.compiled().holdsFor(caller));
    }

    /** The conditions that have to be evaluated on each path once some arithmetic of the search has failed. */
    public List<Expression> mayFail() {
        return mayFail;
    }

    /** The conditions that the search must decide, and can only by evaluating them on each whole path. */
    public List<Expression> onWholePaths() {
        return onWholePaths;
    }

    /** The constants that its tests need before the search starts. */
    public Set<Expression> constants() {
        return constants;
    }

    public Types allTypes() {
        return types.values().stream().reduce(Types.of(), Types::or);
    }

    /** What the search checks, for the plan. */
    public List<String> describe() {
        return Stream.concat(
                        graph.conditions().stream().map(condition -> "Check " + Printer.READABLE.print(condition)),
                        graph.pruning().stream().map(condition -> "Prune by " + Printer.READABLE.print(condition)))
                .toList();
    }
}
