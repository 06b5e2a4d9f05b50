package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Seek;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expressions;

/**
 * Finds the node that each input row names by a value before the join, so that one join serves a whole batch of rows.
 *
 * <pre>
 * Match (a:P)-->(b) WHERE a.id = k              Match (a:P)-->(b), with a bound
 *   Unwind k                         becomes      Seek (a:P) WHERE a.id = k
 *                                                   Unwind k
 * </pre>
 *
 * <p>A match that has a bound variable starts from that.
 */
final class SeekAnchors implements Rule {
    private record Anchor(Vertex node, Conjunct condition, boolean byIdentity) {}

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Match match)) {
            return null;
        }
        Anchor anchor = best(match);
        if (anchor == null) {
            return null;
        }
        List<Conjunct> others = new ArrayList<>(match.graph().conditions());
        others.remove(anchor.condition());
        Vertex node = anchor.byIdentity() ? new Vertex(anchor.node().name(), List.of()) : anchor.node();
        Plan seek = new Seek(match.input(), node, anchor.condition().expression());
        return new Match(seek, match.graph().with(others), Set.of(node.name()), match.origin(), null);
    }

    static boolean applies(Match match) {
        return best(match) != null;
    }

    /** An identity is better than a key, and a key of a labelled node better than another, which has no index. */
    private static @Nullable Anchor best(Match match) {
        if (!match.bound().isEmpty()) {
            return null;
        }
        QueryGraph graph = match.graph();
        return graph.conditions().stream()
                .flatMap(conjunct -> graph.vertices().stream().map(vertex -> anchor(graph, vertex, conjunct)))
                .filter(Objects::nonNull)
                .min(Comparator.comparingInt(anchor ->
                        anchor.byIdentity() ? 0 : anchor.node().labels().isEmpty() ? 2 : 1))
                .orElse(null);
    }

    private static @Nullable Anchor anchor(QueryGraph graph, Vertex vertex, Conjunct conjunct) {
        Equality equality = Equality.on(vertex.name(), conjunct.expression());
        if (equality == null || Expressions.isRandom(equality.value()) || Expressions.mayMatch(equality.value())) {
            return null;
        }
        Set<String> read = Expressions.reads(equality.value());
        return !read.isEmpty() && Collections.disjoint(read, graph.variables())
                ? new Anchor(vertex, conjunct, equality.key() == null)
                : null;
    }
}
