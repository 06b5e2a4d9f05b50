package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.Path;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathPattern.Junction;
import wcoj.core.pattern.path.PathPattern.NodeFilter;
import wcoj.core.pattern.path.PathPattern.Segment;
import wcoj.core.pattern.path.TimeOrder;

/** The matches of a path pattern by its definition: recursion over segments, repetitions and all edges. */
final class NaivePaths implements Path {
    private static final int MAX_STEPS = 4000;

    record Found(List<Integer> nodes, List<Integer> edges, List<Integer> junctions) {
        static Found of(Path path, PathPattern pattern) {
            return new Found(
                    IntStream.rangeClosed(0, path.length()).mapToObj(path::node).toList(),
                    IntStream.range(0, path.length()).mapToObj(path::edge).toList(),
                    IntStream.range(0, pattern.junctions().size())
                            .mapToObj(path::junction)
                            .toList());
        }

        List<Integer> ends(boolean start, boolean end) {
            return List.of(start ? nodes.get(0) : -1, end ? nodes.get(edges.size()) : -1);
        }
    }

    final List<Found> matches = new ArrayList<>();

    private final ModelGraph graph;
    private final PathPattern pattern;
    private final List<Integer> nodes = new ArrayList<>();
    private final List<Integer> edges = new ArrayList<>();
    private final int[] junctions;
    private int steps;

    NaivePaths(ModelGraph graph, PathPattern pattern) {
        this.graph = graph;
        this.pattern = pattern;
        junctions = new int[pattern.junctions().size()];
        for (int start : graph.nodes.keySet()) {
            nodes.add(start);
            cross(0);
            nodes.clear();
        }
    }

    /** Whether there were too many paths to try them all. */
    boolean gaveUp() {
        return steps > MAX_STEPS;
    }

    List<Found> between(Endpoints endpoints, Partition partition) {
        return matches.stream()
                .filter(match -> Partition.shareOf(match.nodes().get(0), partition.of()) == partition.index())
                .filter(match -> joins(
                        endpoints,
                        match.nodes().get(0),
                        match.nodes().get(match.edges().size())))
                .toList();
    }

    private static boolean joins(Endpoints endpoints, int start, int end) {
        int[] starts = endpoints.starts();
        int[] ends = endpoints.ends();
        if (endpoints.paired()) {
            return IntStream.range(0, starts.length).anyMatch(i -> starts[i] == start && ends[i] == end);
        }
        return (starts == null || Arrays.stream(starts).anyMatch(node -> node == start))
                && (ends == null || Arrays.stream(ends).anyMatch(node -> node == end));
    }

    private void cross(int index) {
        Junction junction = pattern.junctions().get(index);
        junctions[index] = length();
        if (!passes(junction.node())
                || (junction.test() != null && !junction.test().test(this))) {
            return;
        }
        if (index < pattern.segments().size()) {
            repeat(index, 0);
        } else if (length() >= pattern.minLength() && (!pattern.closed() || node(0) == node(length()))) {
            matches.add(Found.of(this, pattern));
        }
    }

    private void repeat(int index, int done) {
        Segment segment = pattern.segments().get(index);
        if (done >= segment.min()) {
            cross(index + 1);
        }
        if (done < segment.max() && passes(segment.source())) {
            hop(index, done, 0);
        }
    }

    private void hop(int index, int done, int position) {
        List<Hop> hops = pattern.segments().get(index).hops();
        if (position == hops.size()) {
            repeat(index, done + 1);
            return;
        }
        Hop hop = hops.get(position);
        for (ModelGraph.Link edge : graph.edges.values()) {
            for (int next : follow(edge, hop.relation())) {
                nodes.add(next);
                edges.add(edge.id());
                if (isAllowed(hop) && ++steps <= MAX_STEPS) {
                    hop(index, done, position + 1);
                }
                nodes.remove(length());
                edges.remove(length() - 1);
            }
        }
    }

    private List<Integer> follow(ModelGraph.Link edge, Relation relation) {
        List<Integer> next = new ArrayList<>();
        if (relation.types().contains(edge.type())) {
            if (relation.way() != Relation.Way.IN && edge.source() == node(length())) {
                next.add(edge.target());
            }
            boolean taken = relation.way() == Relation.Way.EITHER && !next.isEmpty();
            if (relation.way() != Relation.Way.OUT && edge.target() == node(length()) && !taken) {
                next.add(edge.source());
            }
        }
        return next;
    }

    private boolean isAllowed(Hop hop) {
        return length() <= pattern.maxLength()
                && repeatsNothingForbidden()
                && isInTime()
                && (hop.edges() == null || hop.edges().test(edge(length() - 1)))
                && passes(hop.target())
                && (hop.test() == null || hop.test().test(this));
    }

    private boolean repeatsNothingForbidden() {
        return switch (pattern.repeats()) {
            case WALK -> true;
            case TRAIL -> differ(edges);
            case SIMPLE ->
                differ(edges) && differ(nodes.subList(0, length())) && differ(nodes.subList(1, length() + 1));
            case ACYCLIC -> differ(nodes);
        };
    }

    private boolean isInTime() {
        TimeOrder order = pattern.timeOrder();
        if (order == null) {
            return true;
        }
        long[] times = edges.stream().mapToLong(order.times()::applyAsLong).toArray();
        long last = times[length() - 1];
        return last != TimeOrder.NEVER
                && last <= order.latest().applyAsLong(times[0])
                && (length() == 1 || (order.strict() ? times[length() - 2] < last : times[length() - 2] <= last));
    }

    private boolean passes(NodeFilter filter) {
        int node = node(length());
        return graph.nodes.get(node).containsAll(filter.labels())
                && (filter.test() == null || filter.test().test(node));
    }

    private static boolean differ(List<Integer> ids) {
        return new HashSet<>(ids).size() == ids.size();
    }

    @Override
    public int length() {
        return edges.size();
    }

    @Override
    public int node(int position) {
        return nodes.get(position);
    }

    @Override
    public int edge(int position) {
        return edges.get(position);
    }

    @Override
    public int junction(int index) {
        return junctions[index];
    }
}
