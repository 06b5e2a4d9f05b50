package wcoj.procedures;

import java.time.Duration;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;
import wcoj.mirror.Acceleration;
import wcoj.mirror.Mirror;
import wcoj.mirror.Status;
import wcoj.mirror.host.Estimate;
import wcoj.mirror.replica.Verification;
import wcoj.procedures.plain.PlainQueries;
import wcoj.procedures.plain.QueryCost;

/** The procedures for operators. */
public final class MirrorProcedures {
    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    @Procedure(name = "wcoj.status", mode = Mode.READ)
    @Description("The state, size and use of this database's mirror. Neo4j answers unless the state is ready, and the "
            + "message then says why.")
    @NotThreadSafe
    public Stream<Status> status() {
        return Stream.of(Mirror.of(database).status(transaction).with(Acceleration.fault(database)));
    }

    @Procedure(name = "wcoj.queries", mode = Mode.READ)
    @Description(
            "The texts of plain queries that have taken the most time lately, who ran them and why. There are none "
                    + "unless server.wcoj.accelerate is true.")
    @Admin
    @NotThreadSafe
    public Stream<QueryCost> queries() {
        return PlainQueries.costs(database).stream();
    }

    @Procedure(name = "wcoj.await", mode = Mode.READ)
    @Description("Returns when the mirror is ready. Fails and says why if it cannot be, or is not within "
            + "timeoutSeconds.")
    @NotThreadSafe
    public void await(@Name(value = "timeoutSeconds", defaultValue = "300") @Nullable Long timeoutSeconds) {
        if (timeoutSeconds == null || timeoutSeconds < 0) {
            throw new IllegalArgumentException("timeoutSeconds must be 0 or more, but is " + timeoutSeconds);
        }
        Mirror.of(database).await(transaction, Duration.ofSeconds(Math.min(timeoutSeconds, Integer.MAX_VALUE)));
    }

    @Procedure(name = "wcoj.estimate", mode = Mode.READ)
    @Description("The bytes that a mirror of this database needs. The build's peak, requiredBytes, must fit in "
            + "budgetBytes, which is the setting server.wcoj.max_memory.")
    @NotThreadSafe
    public Stream<Estimate> estimate() {
        return Stream.of(Mirror.of(database).estimate(transaction));
    }

    @Procedure(name = "wcoj.verify", mode = Mode.READ)
    @Description("Reads the whole store, and counts the nodes, labels and relationships that are missing from the "
            + "mirror or extra in it. wcoj.rebuild mends any.")
    @NotThreadSafe
    public Stream<Verification> verify() {
        return Stream.of(Mirror.of(database).verify(transaction));
    }

    @Procedure(name = "wcoj.rebuild", mode = Mode.READ)
    @Description("Builds the mirror afresh in the background and drops the caches. wcoj.await waits for it.")
    @NotThreadSafe
    public void rebuild() {
        Mirror.of(database).rebuild(transaction);
    }

    @UserFunction(name = "wcoj.version")
    @Description("The plugin's version.")
    public String version() {
        return ResourceBundle.getBundle("wcoj.procedures.build").getString("version");
    }
}
