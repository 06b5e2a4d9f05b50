package wcoj.gremlin.join;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.PatternBuilder;
import wcoj.core.pattern.Types;
import wcoj.gremlin.shape.Filter;
import wcoj.gremlin.shape.Filter.Block;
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
        PatternBuilder builder = add(block, new PatternBuilder());
        (starts.isEmpty() ? candidates(block) : starts).forEach((place, nodes) -> {
            builder.require(new Condition.Anchor(numbering.of(place), anchors.size()));
            anchors.add(nodes);
        });
        pattern = builder.build();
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

    /** Tests of a hop's label go into its edge variable where they can, for that chooses the relations to join. */
    private PatternBuilder add(Block block, PatternBuilder builder) {
        for (Place place : block.places()) {
            if (place.resolve() == place) {
                numbering.assign(place, builder.addNode(place.toString()));
            }
        }
        Map<Hop, Types> types = new LinkedHashMap<>();
        for (Hop hop : block.hops()) {
            types.put(hop, hop.labels().isEmpty() ? Types.ANY : types(new LabelSet(hop.labels(), false)));
        }
        List<Filter> others = new ArrayList<>();
        for (Filter filter : block.filters()) {
            if (filter instanceof Filter.Has has && has.element() instanceof Hop hop && types.containsKey(hop)) {
                LabelSet accepted = LabelSet.of(has.test());
                if (accepted != null) {
                    types.merge(hop, types(accepted), Types::and);
                    continue;
                }
            }
            others.add(filter);
        }
        types.forEach((hop, accepted) -> numbering.assign(hop, builder.addEdge(edge(hop, accepted))));
        others.forEach(filter -> builder.require(condition(filter, builder)));
        return builder;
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

    private Condition condition(Filter filter, PatternBuilder enclosing) {
        if (filter instanceof Block block) {
            return add(block, enclosing.nested()).exists();
        }
        if (filter instanceof Filter.Not not) {
            return new Condition.Not(condition(not.operand(), enclosing));
        }
        if (filter instanceof Filter.AnyOf any) {
            return PatternBuilder.anyOf(any.operands().stream()
                    .map(operand -> condition(operand, enclosing))
                    .toList());
        }
        if (filter instanceof Filter.Same same) {
            int first = numbering.of(same.first());
            int second = numbering.of(same.second());
            return same.first() instanceof Place
                    ? PatternBuilder.sameNode(first, second)
                    : PatternBuilder.sameEdge(first, second);
        }
        if (filter instanceof Filter.Has has) {
            Condition byLabel = has.element() instanceof Place place ? hasLabel(place, LabelSet.of(has.test())) : null;
            return byLabel == null ? tests.has(has) : byLabel;
        }
        return filter instanceof Filter.HasKey hasKey
                ? tests.hasKey(hasKey)
                : tests.comparison((Filter.Comparison) filter);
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
        Condition any = PatternBuilder.anyOf(listed);
        return accepted.negated() ? new Condition.Not(any) : any;
    }
}
