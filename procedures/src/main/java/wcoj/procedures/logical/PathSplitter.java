package wcoj.procedures.logical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.procedures.path.PathGraph;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Chain;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Role;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.MatchClause.Selection;

/**
 * Splits a match into searches for its paths and joins for the rest. Each piece starts from what the earlier ones bound.
 *
 * <pre>
 * Match (o {id: 7})-[h]->(x), (x)-[r*]->(y)    becomes    Filter none(e IN r WHERE e = h)
 *                                                           Paths (x)-[r*]->(y), with x bound
 *                                                             Match (o {id: 7})-[h]->(x)
 * </pre>
 */
public final class PathSplitter {

    private final QueryGraph graph;
    private final Binder.Alterations alterations;
    private final Symbols symbols;
    private final Plan.Origin origin;
    private final List<Conjunct> conditions;
    private final Set<String> bound;
    private final String[] stepVariables;

    /** The relationships of the pieces so far, each with its step. */
    private final Map<Step, Expression> taken = new LinkedHashMap<>();

    private Plan plan;

    /** A chain that is searched for, or else some steps and vertices that hang together. */
    private record Piece(@Nullable Chain chain, List<Integer> steps, Set<Integer> vertices) {}

    public PathSplitter(Plan.Match match, Binder.Alterations alterations, Symbols symbols) {

        this.graph = match.graph();
        this.alterations = alterations;
        this.symbols = symbols;
        this.origin = new Plan.Origin(match.origin().clause(), false, false);
        this.conditions = new ArrayList<>(graph.conditions());
        this.bound = new LinkedHashSet<>(match.bound());
        this.stepVariables = graph.steps().stream().map(Step::name).toArray(String[]::new);
        this.plan = match.input();
    }

    public Plan split() {
        List<Piece> pieces = pieces();
        while (!pieces.isEmpty()) {
            Piece next = Collections.min(pieces, Comparator.comparingInt(this::rank));
            pieces.remove(next);
            if (next.chain() == null) {
                join(next);
            } else {
                search(next.chain(), next.steps());
            }
            filter(conjunct -> conjunct.role() == Role.OWN && isReady(conjunct, bound) && isCheap(conjunct));
        }
        filter(conjunct -> true);
        return alterations.any() ? new Plan.Reassemble(plan, graph, List.of(stepVariables)) : plan;
    }

    /** Conditions that cannot fail, and so may run before the whole pattern has matched. */
    private static boolean isCheap(Conjunct conjunct) {
        return !Expressions.contains(
                conjunct.expression(),
                part -> part instanceof Arithmetic
                        || Expressions.opaque(part) != null
                        || (part instanceof Call call
                                && !List.of("id", "elementid").contains(call.function())));
    }

    private List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        Set<Integer> searched = new HashSet<>();
        for (Chain chain : graph.chains()) {
            List<Integer> steps =
                    IntStream.range(chain.firstStep(), chain.endStep()).boxed().toList();
            if (!steps.stream().map(graph.steps()::get).allMatch(Step::isSingle)
                    || (!steps.isEmpty() && !chain.selection().equals(Selection.EVERY_PATH))) {
                pieces.add(new Piece(chain, steps, verticesOf(steps)));
                searched.addAll(steps);
            }
        }
        List<Piece> joins = new ArrayList<>();
        for (int step = 0; step < graph.steps().size(); step++) {
            if (!searched.contains(step)) {
                Set<Integer> ends = verticesOf(List.of(step));
                List<Piece> touching = joins.stream()
                        .filter(piece -> !Collections.disjoint(piece.vertices(), ends))
                        .toList();
                List<Integer> steps = Stream.concat(
                                touching.stream().flatMap(piece -> piece.steps().stream()), Stream.of(step))
                        .sorted()
                        .toList();
                joins.removeAll(touching);
                joins.add(new Piece(null, steps, verticesOf(steps)));
            }
        }
        pieces.addAll(0, joins);
        for (int vertex = 0; vertex < graph.vertices().size(); vertex++) {
            int own = vertex;
            if (pieces.stream().noneMatch(piece -> piece.vertices().contains(own))
                    || graph.chains().stream()
                            .anyMatch(chain -> chain.start() == own && chain.firstStep() == chain.endStep())) {
                pieces.add(new Piece(null, List.of(), Set.of(vertex)));
            }
        }
        return pieces;
    }

    private Set<Integer> verticesOf(List<Integer> steps) {
        Set<Integer> vertices = new TreeSet<>();
        steps.stream().map(graph.steps()::get).forEach(step -> vertices.addAll(List.of(step.from(), step.to())));
        return vertices;
    }

    /** Lowest first: what hangs on a bound node, then what a condition anchors. {@code shortestPath} waits for all else. */
    private int rank(Piece piece) {
        Chain chain = piece.chain();
        List<String> starts = (chain == null
                        ? piece.vertices().stream()
                        : Stream.of(
                                chain.start(),
                                graph.steps().get(chain.endStep() - 1).to()))
                .map(vertex -> graph.vertices().get(vertex).name())
                .toList();
        if (chain != null && chain.selection().isFunction()) {
            return 3;
        }
        if (starts.stream().anyMatch(bound::contains)) {
            return 0;
        }
        return starts.stream()
                        .anyMatch(vertex -> conditions.stream().anyMatch(each -> anchors(vertex, each.expression())))
                ? 1
                : 2;
    }

    private boolean anchors(String vertex, Expression condition) {
        Equality equality = Equality.on(vertex, condition);
        return equality != null
                && Collections.disjoint(Expressions.reads(equality.value()), Plans.minus(graph.variables(), bound));
    }

    private boolean isReady(Conjunct conjunct, Set<String> known) {
        return Expressions.reads(conjunct.expression()).stream()
                .filter(graph.variables()::contains)
                .allMatch(known::contains);
    }

    private void filter(Predicate<Conjunct> which) {
        List<Conjunct> now = conditions.stream().filter(which).toList();
        conditions.removeAll(now);
        for (Expression condition : Conjunct.byClause(
                now.stream().filter(each -> each.role() != Role.PRUNING).toList())) {
            plan = new Plan.Filter(plan, condition);
        }
    }

    private void join(Piece piece) {
        List<Integer> vertices = List.copyOf(piece.vertices());
        List<Step> steps = piece.steps().stream()
                .map(graph.steps()::get)
                .map(step -> new Step(
                        step.relationship(),
                        vertices.indexOf(step.from()),
                        vertices.indexOf(step.to()),
                        step.clause(),
                        repeats(step)))
                .toList();
        Set<String> variables = new LinkedHashSet<>();
        vertices.forEach(vertex -> variables.add(graph.vertices().get(vertex).name()));
        steps.forEach(step -> variables.add(step.name()));
        List<Chain> chains = new ArrayList<>();
        for (Chain chain : graph.chains()) {
            int first = chain.firstStep() == chain.endStep()
                    ? (steps.isEmpty() && vertices.contains(chain.start()) ? 0 : -1)
                    : piece.steps().indexOf(chain.firstStep());
            if (chain.name() != null && first >= 0 && !bound.contains(chain.name())) {
                variables.add(chain.name());
                chains.add(new Chain(
                        chain.name(),
                        vertices.indexOf(chain.start()),
                        first,
                        first + chain.endStep() - chain.firstStep(),
                        Selection.EVERY_PATH));
            }
            if (steps.isEmpty() && first >= 0) {
                chain.selection().conditions().forEach(each -> conditions.add(new Conjunct(each, 0, Role.OWN)));
            }
        }
        addJoin(vertices.stream().map(graph.vertices()::get).toList(), steps, chains, variables);
        Map<Step, Expression> own = new LinkedHashMap<>();
        piece.steps().stream().map(graph.steps()::get).forEach(step -> own.put(step, new Variable(step.name())));
        keepApart(own);
    }

    private void addJoin(List<Vertex> vertices, List<Step> steps, List<Chain> chains, Set<String> variables) {
        Set<String> known = Plans.union(bound, variables);
        List<Conjunct> own = conditions.stream()
                .filter(each -> each.role() == Role.OWN
                        && isReady(each, known)
                        && !Collections.disjoint(Expressions.reads(each.expression()), variables)
                        && (isCheap(each)
                                || Expressions.reads(each.expression()).size() == 1
                                || vertices.stream().anyMatch(vertex -> anchors(vertex.name(), each.expression()))))
                .toList();
        conditions.removeAll(own);
        QueryGraph part = new QueryGraph(vertices, steps, chains, own, variables);
        String reason = part.whyNotJoinable();
        if (reason != null) {
            throw new UnbindableException(reason);
        }
        Set<String> given = new LinkedHashSet<>(bound);
        given.retainAll(variables);
        plan = new Plan.Match(plan, part, given, origin, null);
        bound.addAll(variables);
    }

    private void search(Chain chain, List<Integer> numbers) {
        List<Step> steps = numbers.stream().map(graph.steps()::get).toList();
        Selection selection = chain.selection();
        Vertex start = graph.vertices().get(chain.start());
        List<Expression> required = new ArrayList<>(selection.conditions());
        findStart(start, graph.vertices().get(steps.get(steps.size() - 1).to()), required);

        List<Vertex> junctions = new ArrayList<>(List.of(start));
        List<PathGraph.Segment> segments = new ArrayList<>();
        Set<String> used = new HashSet<>(List.of(start.name()));
        for (Step step : steps) {
            Vertex to = graph.vertices().get(step.to());
            boolean isLast = segments.size() == steps.size() - 1;
            boolean isKnown = isLast
                    ? !to.equals(start) && used.contains(to.name())
                    : used.contains(to.name()) || bound.contains(to.name());
            junctions.add(new Vertex(isKnown ? copyOf(to.name(), required) : to.name(), to.labels()));
            used.add(to.name());
            RelationshipPattern hop = step.relationship();
            String name =
                    !used.add(hop.name()) || bound.contains(hop.name()) ? copyOf(hop.name(), required) : hop.name();
            String stretch = symbols.declare("stretch");
            stepVariables[numbers.get(segments.size())] = stretch;
            segments.add(PathGraph.Segment.of(
                    stretch, new RelationshipPattern(name, hop.arrow(), hop.types(), hop.length(), hop.group())));
        }
        PathGraph path = new PathGraph(
                chain.name() != null ? chain.name() : symbols.declare("path"),
                junctions,
                segments,
                repeatsOf(selection, steps.get(0), junctions.get(0).equals(junctions.get(steps.size()))),
                selection.with(List.of()),
                required,
                List.of());
        add(path, steps);
    }

    private void add(PathGraph path, List<Step> steps) {
        Set<String> ends = new LinkedHashSet<>(List.of(path.start(), path.end()));
        ends.retainAll(bound);
        Set<String> known = Plans.union(bound, path.variables());
        if (!path.conditions().stream().allMatch(condition -> isReady(new Conjunct(condition, 0, Role.OWN), known))) {
            throw new UnbindableException("a condition inside a path reads a variable of a later part");
        }
        List<Conjunct> before = !path.selection().isFunction()
                ? List.of()
                : conditions.stream().filter(each -> isReady(each, known)).toList();
        conditions.removeAll(before);
        PathGraph whole = path.with(before.stream().map(Conjunct::expression).toList(), List.of());
        plan = new Plan.Paths(plan, whole, ends, origin);
        if (whole.selects()) {
            // What reads only the ends keeps or drops all paths between them, so it can follow the selector.
            List<Expression> onEnds = new ArrayList<>(
                    whole.conditions().stream().filter(whole::readsOnlyEnds).toList());
            if (whole.refusesEqualEnds()) {
                onEnds.add(new Comparison(
                        ComparisonOperator.NOT_EQUAL, new Variable(whole.start()), new Variable(whole.end())));
            }
            plan = Plans.filter(plan, onEnds);
        }
        bound.addAll(path.variables());
        if (!path.selection().isFunction()) {
            Map<Step, Expression> own = new LinkedHashMap<>();
            steps.forEach(step -> own.put(step, Call.of("relationships", new Variable(path.name()))));
            keepApart(own);
        }
    }

    /** Lets a join find the starts if a condition narrows them, since a join has anchors and Neo4j's indexes for that. */
    private void findStart(Vertex start, Vertex end, List<Expression> required) {
        for (Expression inline : List.copyOf(required)) {
            if (Expressions.reads(inline).stream()
                    .filter(graph.variables()::contains)
                    .toList()
                    .equals(List.of(start.name()))) {
                required.remove(inline);
                conditions.add(new Conjunct(inline, 0, Role.OWN));
            }
        }
        boolean narrowed = conditions.stream()
                .anyMatch(each -> each.role() == Role.OWN
                        && (anchors(start.name(), each.expression())
                                || (!bound.contains(end.name())
                                        && Expressions.reads(each.expression()).equals(Set.of(start.name())))));
        if (narrowed && !bound.contains(start.name())) {
            addJoin(List.of(start), List.of(), List.of(), Set.of(start.name()));
        }
        filter(each -> each.role() == Role.OWN
                && isReady(each, bound)
                && Expressions.reads(each.expression()).contains(start.name()));
    }

    /** A new variable for a second occurrence, which a condition then ties to the first. */
    private String copyOf(String variable, List<Expression> required) {
        String copy = symbols.declare(variable);
        required.add(new Comparison(ComparisonOperator.EQUAL, new Variable(copy), new Variable(variable)));
        return copy;
    }

    private boolean repeats(Step step) {
        return step.repeatable() || alterations.mode() == MatchMode.REPEATABLE_ELEMENTS;
    }

    private Repeats repeatsOf(Selection selection, Step step, boolean closed) {
        if (selection.mode() == MatchClause.PathMode.SIMPLE && repeats(step)) {
            throw new UnbindableException("a SIMPLE path may repeat a relationship");
        }
        Repeats asked = Repeats.valueOf(selection.mode().name());
        Repeats least = alterations.mode() == MatchMode.DIFFERENT_NODES
                ? closed ? Repeats.SIMPLE : Repeats.ACYCLIC
                : repeats(step) ? Repeats.WALK : Repeats.TRAIL;
        return asked.compareTo(least) > 0 ? asked : least;
    }

    /** Keeps the relationships of a new piece apart from those that earlier pieces have in the same clause. */
    private void keepApart(Map<Step, Expression> own) {
        Set<List<Expression>> pairs = new LinkedHashSet<>();
        own.forEach((step, mine) -> taken.forEach((earlier, theirs) -> {
            if (step.clause() == earlier.clause()
                    && !repeats(step)
                    && mayShare(step.relationship(), earlier.relationship())) {
                pairs.add(List.of(mine, theirs));
            }
        }));
        plan = Plans.filter(
                plan,
                pairs.stream().map(pair -> apart(pair.get(0), pair.get(1))).toList());
        taken.putAll(own);
    }

    /** Each side is a relationship, or else a list of them. */
    private Expression apart(Expression mine, Expression theirs) {
        if (mine instanceof Variable) {
            return new Not(new Comparison(
                    theirs instanceof Variable ? ComparisonOperator.EQUAL : ComparisonOperator.IN, mine, theirs));
        }
        String element = symbols.declare("element");
        return new ForAll(element, mine, apart(new Variable(element), theirs));
    }

    private static boolean mayShare(RelationshipPattern x, RelationshipPattern y) {
        Set<String> first = typesOf(x);
        Set<String> second = typesOf(y);
        return first == null || second == null || !Collections.disjoint(first, second);
    }

    /** Null unless the step lists its types. */
    private static @Nullable Set<String> typesOf(RelationshipPattern step) {
        Set<String> names = new HashSet<>();
        for (RelationshipPattern hop :
                step.group() == null ? List.of(step) : step.group().relationships()) {
            LabelExpression types = hop.types();
            for (LabelExpression type : types instanceof LabelExpression.Disjunction any
                    ? any.operands()
                    : Collections.singletonList(types)) {
                if (!(type instanceof LabelExpression.Name name)) {
                    return null;
                }
                names.add(name.name());
            }
        }
        return names;
    }
}
