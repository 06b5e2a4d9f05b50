package wcoj.procedures.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Relationship;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.match.TupleAnchor;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.MatchClause;

/** Where a join starts for an input table: at its tuples of nodes, and at the ends of its relationships. */
record InputAnchors(QueryGraph graph, List<String> bound, Caller caller) {
    private static final String ORIGIN = "the input rows";

    Anchors of(InputTable table) {
        List<String> nodes = bound.stream().filter(graph::isVertex).toList();
        int[] columns = nodes.stream().mapToInt(bound::indexOf).toArray();
        List<int[]> tuples = columns.length == bound.size()
                ? table.tuples()
                : table.tuples().stream()
                        .map(ids -> Arrays.stream(columns)
                                .map(column -> ids[column])
                                .toArray())
                        .toList();
        List<Restriction> relationships = new ArrayList<>();
        for (QueryGraph.Step step : graph.steps()) {
            int[] ids = table.column(step.name());
            if (ids != null) {
                relationships.addAll(restrict(step, ids));
            }
        }
        return Anchors.NONE.plus(relationships).plusTuples(List.of(new TupleAnchor(nodes, tuples, ORIGIN)));
    }

    private List<Restriction> restrict(QueryGraph.Step step, int[] given) {
        int[] ids = Arrays.stream(given)
                .filter(id -> caller.exists(Entity.RELATIONSHIP, id))
                .sorted()
                .distinct()
                .toArray();
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        MatchClause.Arrow arrow = step.relationship().arrow();
        for (int id : ids) {
            Relationship stored = caller.relationship(id);
            int start = (int) caller.id(Entity.NODE, stored.getStartNode().getElementId());
            int end = (int) caller.id(Entity.NODE, stored.getEndNode().getElementId());
            if (arrow != MatchClause.Arrow.LEFT) {
                from.add(start);
                to.add(end);
            }
            if (arrow != MatchClause.Arrow.RIGHT) {
                from.add(end);
                to.add(start);
            }
        }
        return List.of(
                new Restriction(step.name(), ids, () -> ORIGIN),
                new Restriction(
                        graph.vertices().get(step.from()).name(),
                        from.build().distinct().toArray(),
                        () -> ORIGIN),
                new Restriction(
                        graph.vertices().get(step.to()).name(),
                        to.build().distinct().toArray(),
                        () -> ORIGIN));
    }
}
