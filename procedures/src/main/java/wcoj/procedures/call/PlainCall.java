package wcoj.procedures.call;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.Mirror;
import wcoj.mirror.hook.PlainQuery;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Handover;
import wcoj.procedures.host.Host;
import wcoj.procedures.physical.Operation;
import wcoj.procedures.syntax.Source;

/** A plain query that the index is to run. Neo4j has checked its text and its parameters. */
public final class PlainCall implements PlainRoute {
    private static final Config DEFAULTS = Config.of(Map.of());
    private static final Config EAGER = Config.of(Map.of("engine", "trie"));

    private final Mirror mirror;
    private final Statement statement;
    private final Host host;
    private final Route.Planned route;

    private PlainCall(Mirror mirror, Statement statement, Host host, Route.Planned route) {
        this.mirror = mirror;
        this.statement = statement;
        this.host = host;
        this.route = route;
    }

    /** With {@code eager}, the index takes what it can run even if Neo4j is as fast. */
    public static PlainRoute plan(GraphDatabaseService database, PlainQuery query, boolean eager) {
        Statement statement;
        try {
            String text = query.type().requestedExecutionPlanDescription()
                    ? new Source(query.text()).withoutExecutionMode()
                    : query.text();
            statement = Statement.of(text, Form.QUERY, "", false);
        } catch (IllegalArgumentException overLimit) {
            return new Declined(String.valueOf(overLimit.getMessage()), Validity.ALWAYS);
        }
        String left = statement.whyLeftAlone();
        if (left != null) {
            return new Declined(left, Validity.ALWAYS);
        }
        if (!query.mayCall(Handover.PROCEDURE)) {
            return new Declined("the caller may not call " + Handover.PROCEDURE, Validity.THIS_CALL);
        }
        Host host = new Host(database, query, statement.source(), statement.header());
        if (!statement.missingParameters(host).isEmpty()) {
            return new Declined("the plan depends on parameters that are missing", Validity.THIS_CALL);
        }
        Mirror mirror = Mirror.of(database);
        Access access = mirror.view(query.transaction());
        if (access instanceof Unavailable unavailable) {
            return new Declined(unavailable.reason(), Validity.THIS_CALL);
        }
        Route route = new Router(statement, eager ? EAGER : DEFAULTS, host).route((View) access);
        return route instanceof Route.Planned planned
                ? new PlainCall(mirror, statement, host, planned)
                : new Declined(((Route.ToHost) route).reason(), Validity.LIKE_DATA);
    }

    public Cursor<MapValue> rows() {
        Cursor<MapValue> rows = route.open(statement.query().distinct(), host).prefetch();
        mirror.countIndexQuery();
        Cursor<MapValue> all = rows == null ? Cursor.empty() : rows;
        return Cursor.of(
                () -> {
                    MapValue row = all.next();
                    host.reportSkippedNull();
                    return row;
                },
                all::close);
    }

    public PlanDescription description() {
        return PlanDescription.of(route, List.of());
    }

    /** The last operator of each branch. */
    public List<Operation> operations() {
        return route.branches().stream()
                .flatMap(branch -> branch.operations().stream())
                .toList();
    }
}
