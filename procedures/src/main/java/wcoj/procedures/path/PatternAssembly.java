package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.NumberValue;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.path.Path;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathPattern.Junction;
import wcoj.core.pattern.path.PathPattern.NodeFilter;
import wcoj.core.pattern.path.PathPattern.PrefixTest;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.column.NumberRange;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.path.CompiledPath.Test;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;

/** Makes core's pattern for one search: hangs each test on the node, the hop or the junction where it can first run. */
final class PatternAssembly {
    private final CompiledPath compiled;
    private final PathGraph graph;
    private final Environment environment;
    private final Snapshot snapshot;
    private final Predicates predicates;
    private final Positions positions;

    /** The tests on one element, by a {@link Place.Junction} or by the {@link Elements} of a segment or of the path. */
    private final Map<Object, IntPredicate> filters = new HashMap<>();

    /** The other tests, by a {@link Place.Junction} or by the relationships of a hop. */
    private final Map<Object, PrefixTest> prefixTests = new HashMap<>();

    private final Map<Integer, long[]> lengths = new HashMap<>();
    private Repeats repeats;

    PatternAssembly(CompiledPath compiled, Predicates predicates, Environment environment) {
        this.compiled = compiled;
        this.graph = compiled.graph;
        this.environment = environment;
        this.snapshot = Objects.requireNonNull(environment.view()).snapshot();
        this.predicates = predicates;
        this.positions = new Positions(graph);
        this.repeats = graph.repeats();
    }

    /** Adds a test of whole paths. */
    void require(PrefixTest test) {
        add(new Place.Junction(graph.segments().size()), test);
    }

    /** Null if no length is allowed. With {@code empty}, the pattern has no hops, and only the tests of its ends. */
    @Nullable
    PathPattern build(boolean empty) {
        List<Test> tests = new ArrayList<>(compiled.tests);
        if (empty) {
            tests.removeIf(test -> !test.local().places().values().stream().allMatch(Place.Junction.class::isInstance));
            lengths.put(0, new long[] {0, 0});
        } else {
            compiled.others.forEach(this::apply);
        }
        tests.removeIf(test -> !isImplied(test.local()));
        Times times = empty ? null : Times.of(compiled, tests, lengthsOf(0)[0], environment);
        if (times != null) {
            tests.removeAll(times.replaced());
        }
        tests.forEach(this::apply);
        long[] whole = lengthsOf(Elements.WHOLE);
        if (lengths.values().stream().anyMatch(range -> range[0] > range[1])) {
            return null;
        }
        return new PathPattern(
                IntStream.range(0, graph.segments().size())
                        .mapToObj(this::segment)
                        .toList(),
                IntStream.range(0, graph.junctions().size())
                        .mapToObj(this::junction)
                        .toList(),
                repeats,
                graph.isClosed(),
                (int) whole[0],
                (int) whole[1],
                times == null ? null : times.order());
    }

    private boolean isImplied(Constraint.Local local) {
        if (local.onlyBelow() == null) {
            return true;
        }
        Orders.Order order = Objects.requireNonNull(Orders.orderOf(local));
        NumberRange range =
                environment.properties().get(order.list().entity(), order.key()).range();
        return range != null
                && environment.interpreter().constant(local.onlyBelow()) instanceof NumberValue marker
                && range.max() < marker.doubleValue();
    }

    /** The least and the most repetitions of a segment, or relationships of the whole path. */
    private long[] lengthsOf(int segment) {
        return lengths.computeIfAbsent(
                segment,
                key -> segment == Elements.WHOLE
                        ? new long[] {0, PathPattern.UNBOUNDED}
                        : new long[] {
                            graph.segments().get(segment).min(),
                            graph.segments().get(segment).max()
                        });
    }

    private void apply(Constraint constraint) {
        if (constraint instanceof Constraint.Mode mode) {
            repeats = mode.repeats().compareTo(repeats) > 0 ? mode.repeats() : repeats;
        } else if (constraint instanceof Constraint.LengthBound bound) {
            narrow(lengthsOf(bound.size().segment()), bound);
        } else if (constraint instanceof Constraint.Different different) {
            Elements list = different.list();
            add(new Elements(Entity.RELATIONSHIP, list.segment(), list.hop()), different(different));
        }
    }

    private void narrow(long[] range, Constraint.LengthBound bound) {
        double value = environment.interpreter().constant(bound.value()) instanceof NumberValue number
                ? number.doubleValue() - (double) bound.size().plus()
                : Double.NaN;
        if (Double.isNaN(value)) {
            range[1] = -1;
            return;
        }
        double limited = Math.max(-1, Math.min(value, 1L << 40));
        long floor = (long) Math.floor(limited);
        long ceiling = (long) Math.ceil(limited);
        switch (bound.operator()) {
            case LESS -> range[1] = Math.min(range[1], ceiling - 1);
            case LESS_OR_EQUAL -> range[1] = Math.min(range[1], floor);
            case GREATER -> range[0] = Math.max(range[0], floor + 1);
            case GREATER_OR_EQUAL -> range[0] = Math.max(range[0], ceiling);
            default -> {
                range[0] = Math.max(range[0], ceiling);
                range[1] = Math.min(range[1], floor);
            }
        }
    }

    private PrefixTest different(Constraint.Different different) {
        Elements list = different.list();
        int stride = graph.segments().get(list.segment()).hops().size();
        int[] others =
                different.others().stream().mapToInt(Place.Junction::index).toArray();
        return path -> {
            int position = path.length() + list.index() - (list.hop() + 1);
            int node = path.node(position);
            for (int earlier = path.junction(list.segment()) + list.index(); earlier < position; earlier += stride) {
                if (path.node(earlier) == node) {
                    return false;
                }
            }
            return others.length == 0 || path.node(path.junction(others[0])) != node;
        };
    }

    private void apply(Test test) {
        Arguments.Predicate predicate = ElementTest.bind(test.compiled(), predicates, snapshot);
        Constraint.Local local = test.local();
        Elements loop = local.loop();
        Place only =
                local.places().size() == 1 ? local.places().values().iterator().next() : null;
        Object filtered = only instanceof Place.InList element
                ? (loop != null && !local.skipsFirst()) || isSingle(element.list()) ? element.list() : null
                : only;
        if (filtered != null) {
            filters.merge(
                    filtered,
                    id -> {
                        int[] ids = {id};
                        return predicate.test(ids, ids);
                    },
                    IntPredicate::and);
        } else if (loop == null) {
            int junction = local.places().values().stream()
                    .mapToInt(positions::knownAt)
                    .max()
                    .orElse(0);
            add(new Place.Junction(junction), prefixTest(test, predicate, 0));
        } else if (loop.segment() != Elements.WHOLE) {
            int hop = local.places().values().stream()
                    .mapToInt(place -> place instanceof Place.InList element
                                    && element.list().segment() == loop.segment()
                            ? element.list().hop()
                            : 0)
                    .max()
                    .orElse(0);
            add(new Elements(Entity.RELATIONSHIP, loop.segment(), hop), prefixTest(test, predicate, hop));
        } else {
            PrefixTest everywhere = prefixTest(test, predicate, 0);
            add(Elements.RELATIONSHIPS, everywhere);
            if (loop.entity() == Entity.NODE) {
                add(new Place.Junction(0), everywhere);
            }
        }
    }

    private boolean isSingle(Elements list) {
        return list.segment() != Elements.WHOLE
                && graph.segments().get(list.segment()).single();
    }

    private PrefixTest prefixTest(Test test, Arguments.Predicate predicate, int hop) {
        List<ToIntFunction<Path>> nodes = test.elements().nodes.stream()
                .map(place -> positions.idOf(place, hop))
                .toList();
        List<ToIntFunction<Path>> edges = test.elements().edges.stream()
                .map(place -> positions.idOf(place, hop))
                .toList();
        PrefixTest always = path -> predicate.test(ids(nodes, path), ids(edges, path));
        Elements loop = test.local().loop();
        if (loop == null || !test.local().skipsFirst()) {
            return always;
        }
        Predicate<Path> isFirst = positions.isFirst(loop, hop);
        return path -> isFirst.test(path) || always.test(path);
    }

    private static int[] ids(List<ToIntFunction<Path>> places, Path path) {
        int[] ids = new int[places.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = places.get(i).applyAsInt(path);
        }
        return ids;
    }

    private void add(Object site, PrefixTest test) {
        prefixTests.merge(site, test, PatternAssembly::both);
    }

    private static PrefixTest both(PrefixTest first, PrefixTest second) {
        return path -> first.test(path) && second.test(path);
    }

    private PathPattern.Segment segment(int index) {
        PathGraph.Segment segment = graph.segments().get(index);
        List<Hop> hops = new ArrayList<>();
        for (MatchClause.RelationshipPattern hop : segment.hops()) {
            Elements own = new Elements(Entity.RELATIONSHIP, index, hops.size());
            Relation.Way way = switch (hop.arrow()) {
                case RIGHT -> Relation.Way.OUT;
                case LEFT -> Relation.Way.IN;
                case NONE -> Relation.Way.EITHER;
            };
            hops.add(new Hop(
                    new Relation(Objects.requireNonNull(compiled.types.get(hop.name())), way),
                    filter(own, Elements.RELATIONSHIPS),
                    node(segment, new Elements(Entity.NODE, index, hops.size() + 1)),
                    Stream.of(prefixTests.get(own), prefixTests.get(Elements.RELATIONSHIPS))
                            .filter(Objects::nonNull)
                            .reduce(PatternAssembly::both)
                            .orElse(null)));
        }
        long[] range = lengthsOf(index);
        return new PathPattern.Segment(
                node(segment, new Elements(Entity.NODE, index, 0)), hops, (int) range[0], (int) range[1]);
    }

    private NodeFilter node(PathGraph.Segment segment, Elements list) {
        LabelExpression labels = segment.nodes().isEmpty()
                ? null
                : segment.nodes().get(list.index()).labels();
        return nodeFilter(
                labels == null ? List.of() : List.of(labels), filter(list, list.index() == 0 ? list : Elements.NODES));
    }

    private Junction junction(int index) {
        Place.Junction place = new Place.Junction(index);
        IntPredicate test = filter(place, index == 0 ? Elements.NODES : place);
        return new Junction(nodeFilter(graph.junctions().get(index).labels(), test), prefixTests.get(place));
    }

    private @Nullable IntPredicate filter(Object own, Object shared) {
        return Stream.of(own, shared)
                .distinct()
                .map(filters::get)
                .filter(Objects::nonNull)
                .reduce(IntPredicate::and)
                .orElse(null);
    }

    private NodeFilter nodeFilter(List<LabelExpression> expressions, @Nullable IntPredicate test) {
        Set<Integer> required = new HashSet<>();
        IntPredicate all = test;
        for (LabelExpression labels : expressions) {
            labels.required()
                    .forEach(label -> required.add(environment.host().caller().label(label)));
            if (!(labels instanceof LabelExpression.Name)) {
                all = all == null ? has(labels) : has(labels).and(all);
            }
        }
        return new NodeFilter(required, all);
    }

    private IntPredicate has(LabelExpression labels) {
        if (labels instanceof LabelExpression.Name name) {
            return snapshot.label(environment.host().caller().label(name.name()))::contains;
        } else if (labels instanceof LabelExpression.Negation not) {
            return has(not.operand()).negate();
        } else if (labels instanceof LabelExpression.Conjunction all) {
            return all.operands().stream()
                    .map(this::has)
                    .reduce(IntPredicate::and)
                    .orElseThrow();
        } else if (labels instanceof LabelExpression.Disjunction any) {
            return any.operands().stream()
                    .map(this::has)
                    .reduce(IntPredicate::or)
                    .orElseThrow();
        }
        List<NodeSet> every =
                Arrays.stream(snapshot.labels()).mapToObj(snapshot::label).toList();
        return node -> every.stream().anyMatch(members -> members.contains(node));
    }
}
