package wcoj.procedures.operator;

import java.util.List;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.match.HostMatches;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;

/**
 * The opening match as Neo4j finds it, for a config that Cypher cannot express while the index does not answer. Its
 * rows come with every id.
 */
public record HostMatchOperator(QueryGraph graph, JoinSettings settings, Environment environment) implements Operator {
    @Override
    public Cursor<Row> open(List<Row> arguments) {
        HostMatches matches = new HostMatches(graph, settings.mode(), environment.host());
        Bindings bindings = new Bindings(
                graph.variables().stream().filter(environment.slots()::has).toList(), true, environment);
        Cursor<Row> rows =
                matches.matches().filter(settings.share()::holds).map(match -> bindings.row(match, arguments, 0));
        for (Expression residual : QueryGraph.Conjunct.byClause(matches.residuals())) {
            rows = new Computation(environment).filter(residual).apply(rows);
        }
        return rows;
    }
}
