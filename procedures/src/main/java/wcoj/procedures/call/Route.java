package wcoj.procedures.call;

import java.util.List;
import wcoj.procedures.physical.PhysicalPlan;

/** Who answers a call. */
sealed interface Route {
    /** Our operators do, with a plan for each branch of a {@code UNION}. Neo4j may run some of their clauses. */
    record Planned(List<PhysicalPlan> branches) implements Route {}

    /**
     * Neo4j gets the whole text.
     *
     * @param allowed false if the config forbids that
     */
    record ToHost(String reason, boolean allowed) implements Route {}
}
