package wcoj.procedures.call;

import java.util.List;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.operator.Streaming;
import wcoj.procedures.operator.Weights;
import wcoj.procedures.physical.PhysicalPlan;

/** Who answers a call. */
sealed interface Route {
    /** Our operators do, with a plan for each branch of a {@code UNION}. Neo4j may run some of their clauses. */
    record Planned(List<PhysicalPlan> branches) implements Route {
        /** With {@code distinct}, the union gives no row twice. */
        Cursor<MapValue> open(boolean distinct, Host host) {
            Operator all = branches.size() == 1
                    ? branches.get(0).operator()
                    : Streaming.union(
                            branches.stream().map(PhysicalPlan::operator).toList());
            Operator result = distinct ? Streaming.distinct(all, new int[] {0}, host) : all;
            return Weights.expand(result.open(List.of()), host.caller()).map(row -> (MapValue) row.get(0));
        }
    }

    /**
     * Neo4j gets the whole text.
     *
     * @param allowed false if the config forbids that
     */
    record ToHost(String reason, boolean allowed) implements Route {}
}
