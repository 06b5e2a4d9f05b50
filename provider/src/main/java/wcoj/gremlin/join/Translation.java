package wcoj.gremlin.join;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.gremlin.shape.Filter;
import wcoj.gremlin.shape.Filter.Block;
import wcoj.gremlin.shape.Term;
import wcoj.gremlin.shape.Term.Hop;
import wcoj.gremlin.shape.Term.Place;

/** A shape's block as a {@link Pattern} over one mirror's ids, with the {@link Arguments} that go with it. */
final class Translation {
    private final MirrorView view;
    private final Numbering numbering = new Numbering();
    private final ElementTests tests;
    private final List<int[]> anchors = new ArrayList<>();
    private final Pattern pattern;

    /** @param starts the nodes that some places are limited to */
    Translation(Block block, Map<Place, int[]> starts, MirrorView view) {
        this.view = view;
        this.tests = new ElementTests(view, numbering);
        Condition.Exists top = nested(block, 0, 0);
        List<Condition> conditions = new ArrayList<>(top.conditions());
        (starts.isEmpty() ? candidates(block) : starts).forEach((place, nodes) -> {
            conditions.add(new Condition.Anchor(numbering.of(place), anchors.size()));
            anchors.add(nodes);
        });
        pattern = new Pattern(top.nodes(), top.edges(), conditions);
    }

    Pattern pattern() {
        return pattern;
    }

    Arguments arguments() {
        return new Arguments(tests.predicates(), anchors);
    }

    Numbering numbering() {
        return numbering;
    }

    /** Lets a pattern that could start anywhere start where an id or an index points. */
    private Map<Place, int[]> candidates(Block block) {
        Map<Place, List<HasContainer>> byPlace = new LinkedHashMap<>();
        for (Filter filter : block.filters()) {
            if (filter instanceof Filter.Has has && has.element() instanceof Place place) {
                byPlace.computeIfAbsent(place.resolve(), p -> new ArrayList<>()).add(has.test());
            }
        }
        Map<Place, int[]> candidates = new LinkedHashMap<>();
        byPlace.forEach((place, placeTests) -> {
            int[] nodes = view.candidates(placeTests);
            if (nodes != null) {
                candidates.put(place, nodes);
            }
        });
        return candidates;
    }

    /** Tests of labels go into the block's own variables where they can, for those choose the relations to join. */
    private Condition.Exists nested(Block block, int outerNodes, int outerEdges) {
        Map<Place, Set<Integer>> labels = new LinkedHashMap<>();
        for (Place place : block.places()) {
            if (place.resolve() == place) {
                numbering.assign(place, outerNodes + labels.size());
                labels.put(place, new HashSet<>());
            }
        }
        Map<Hop, Types> types = new LinkedHashMap<>();
        for (Hop hop : block.hops()) {
            numbering.assign(hop, outerEdges + types.size());
            types.put(hop, hop.labels().isEmpty() ? Types.ANY : types(new LabelSet(hop.labels(), false)));
        }
        Set<Condition> conditions = new LinkedHashSet<>();
        for (Filter filter : block.filters()) {
            if (filter instanceof Filter.Has has && has.element() instanceof Hop hop && types.containsKey(hop)) {
                LabelSet accepted = LabelSet.of(has.test());
                if (accepted != null) {
                    types.merge(hop, types(accepted), Types::and);
                    continue;
                }
            }
            conditions.add(condition(filter, outerNodes + labels.size(), outerEdges + types.size()));
        }
        List<Node> nodes = new ArrayList<>();
        labels.forEach((place, required) -> {
            conditions.removeIf(condition -> {
                if (condition instanceof Condition.HasLabel has && has.node() == numbering.of(place)) {
                    required.add(has.label());
                    return true;
                }
                return false;
            });
            nodes.add(new Node(place.toString(), required));
        });
        List<Edge> edges = new ArrayList<>();
        types.forEach((hop, accepted) -> edges.add(edge(hop, accepted)));
        return new Condition.Exists(outerNodes, outerEdges, nodes, edges, List.copyOf(conditions));
    }

    private Edge edge(Hop hop, Types types) {
        return new Edge(
                "_e" + hop.number(),
                numbering.of(hop.source()),
                numbering.of(hop.target()),
                hop.bothWays() ? Edge.Orientation.BOTH_WAYS : Edge.Orientation.DIRECTED,
                types,
                Edge.REPEATABLE);
    }

    private Types types(LabelSet labels) {
        return new Types(labels.listed().stream().map(view::type).collect(Collectors.toSet()), labels.negated());
    }

    private Condition condition(Filter filter, int nodes, int edges) {
        if (filter instanceof Block block) {
            Condition.Exists exists = nested(block, nodes, edges);
            if (!block.hops().isEmpty()) {
                return exists;
            }
            List<Condition> all = exists.conditions();
            return all.size() == 1 ? all.get(0) : new Condition.AllOf(all);
        }
        if (filter instanceof Filter.Not not) {
            return new Condition.Not(condition(not.operand(), nodes, edges));
        }
        if (filter instanceof Filter.AnyOf any) {
            return new Condition.AnyOf(any.operands().stream()
                    .map(operand -> condition(operand, nodes, edges))
                    .toList());
        }
        if (filter instanceof Filter.Same same) {
            return same(same.first(), same.second());
        }
        if (filter instanceof Filter.Has has) {
            Condition byLabel = has.element() instanceof Place place ? hasLabel(place, LabelSet.of(has.test())) : null;
            return byLabel == null ? tests.has(has) : byLabel;
        }
        return filter instanceof Filter.HasKey hasKey
                ? tests.hasKey(hasKey)
                : tests.comparison((Filter.Comparison) filter);
    }

    private Condition same(Term first, Term second) {
        int low = Math.min(numbering.of(first), numbering.of(second));
        int high = Math.max(numbering.of(first), numbering.of(second));
        if (low == high) {
            return new Condition.AllOf(List.of());
        }
        return first instanceof Place ? new Condition.SameNode(low, high) : new Condition.SameEdge(low, high);
    }

    private @Nullable Condition hasLabel(Place place, @Nullable LabelSet accepted) {
        if (accepted == null) {
            return null;
        }
        List<Condition> listed = new ArrayList<>();
        for (String name : accepted.listed()) {
            OptionalInt label = view.label(name);
            if (label.isEmpty()) {
                return null;
            }
            listed.add(new Condition.HasLabel(numbering.of(place), label.getAsInt()));
        }
        Condition any = listed.size() == 1 ? listed.get(0) : new Condition.AnyOf(listed);
        return accepted.negated() ? new Condition.Not(any) : any;
    }
}
