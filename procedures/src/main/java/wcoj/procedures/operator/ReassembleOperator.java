package wcoj.procedures.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.values.virtual.VirtualPathValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.match.Assembler;
import wcoj.procedures.match.HostMatches;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.match.Match;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.pattern.QueryGraph;

/**
 * Gives each row the match that its variables make up, and keeps the matches that the config allows.
 *
 * @param stepVariables for each step of the graph, its relationship or its stretch of a path
 * @param limited whether only some rows are wanted
 */
public record ReassembleOperator(
        Operator input,
        QueryGraph graph,
        List<String> stepVariables,
        JoinSettings settings,
        boolean limited,
        Environment environment)
        implements Operator {
    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Assembler assembler = new Assembler(graph);
        int[] vertices = environment
                .slots()
                .of(graph.vertices().stream().map(QueryGraph.Vertex::name).toList());
        int[] steps = environment.slots().of(stepVariables);
        Cursor<Row> rows = input.open(arguments).filter(row -> {
            row.match = assemble(row, vertices, steps, assembler);
            return settings.mode() != MatchMode.DIFFERENT_NODES || row.match().hasDifferentNodes();
        });
        return settings.unique()
                ? new UniqueOperator(same -> rows, settings.share(), limited, environment.host()).open(arguments)
                : rows.filter(row -> settings.share().holds(row.match()));
    }

    private static Match assemble(Row row, int[] vertices, int[] steps, Assembler assembler) {
        IntStream.Builder inner = IntStream.builder();
        List<int[]> relationships = new ArrayList<>();
        for (int slot : steps) {
            if (row.values[slot] instanceof VirtualPathValue stretch) {
                long[] nodes = stretch.nodeIds();
                IntStream.range(1, nodes.length - 1).forEach(at -> inner.add((int) nodes[at]));
                relationships.add(Arrays.stream(stretch.relationshipIds())
                        .mapToInt(id -> (int) id)
                        .toArray());
            } else {
                relationships.add(new int[] {HostMatches.id(row.values[slot])});
            }
        }
        return assembler.match(
                Arrays.stream(vertices)
                        .map(slot -> HostMatches.id(row.values[slot]))
                        .toArray(),
                inner.build().toArray(),
                relationships);
    }
}
