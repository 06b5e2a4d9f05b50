package wcoj.procedures.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.core.memory.OverBudgetException;
import wcoj.mirror.Mirror;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.evaluate.Properties;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.FilteredOpening;
import wcoj.procedures.match.HostOpening;
import wcoj.procedures.match.Opening;
import wcoj.procedures.syntax.NotUnderstoodException;

/** One call of a procedure. It runs on the index if it can and should, and else on Neo4j, with the same result. */
public final class Invocation {
    /** How long a call that must not fall through waits for the mirror to apply a large commit. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Transaction transaction;
    private final Mirror mirror;
    private final Statement statement;
    private final Config config;
    private final Host host;

    /**
     * Throws if the text, the parameters or the config are bad. Null stands for an empty map.
     *
     * @param version the option that selects the caller's version of Cypher, or empty
     */
    public Invocation(
            GraphDatabaseService database,
            Transaction transaction,
            String version,
            Form form,
            @Nullable String text,
            @Nullable Map<String, Object> parameters,
            @Nullable Map<String, Object> config) {
        this(
                database,
                transaction,
                Config.of(Objects.requireNonNullElse(config, Map.of())).unranked(),
                Statement.of(required(text), form, version),
                Objects.requireNonNullElse(parameters, Map.of()));
    }

    Invocation(
            GraphDatabaseService database,
            Transaction transaction,
            Config config,
            Statement statement,
            Map<String, Object> parameters) {
        this.transaction = transaction;
        this.config = config;
        this.statement = statement;
        this.mirror = Mirror.of(database);
        this.host = new Host(database, transaction, statement.source(), statement.header(), parameters);
        statement.check(host);
    }

    private static String required(@Nullable String text) {
        if (text == null) {
            throw new IllegalArgumentException("The pattern or query must not be null");
        }
        return text;
    }

    public Cursor<MapValue> rows() {
        return answer(this::project, () -> host.rowsOf(statement.verbatim(Long.MAX_VALUE)))
                .slice(0, config.limit());
    }

    public long count() {
        long limit = config.limit();
        return answer(
                (opening, evaluators) -> {
                    if (!statement.reading().allMatch()) {
                        return Math.min(limit, countIn(project(opening, evaluators)));
                    }
                    return limit == Long.MAX_VALUE ? opening.count() : opening.countUpTo(limit);
                },
                () -> countIn(host.rowsOf(statement.verbatim(limit))));
    }

    public PlanDescription explain() {
        try {
            return PlanDescription.of(plan(), statement.reading().output(), config);
        } catch (NotUnderstoodException e) {
            return PlanDescription.ofHost(e.reason());
        }
    }

    private <T> T answer(BiFunction<Opening, Evaluators, T> fromMatches, Supplier<T> verbatim) {
        String reason;
        try {
            IndexPlan plan = plan();
            T answer = fromMatches.apply(plan.open(), plan.evaluators());
            mirror.countIndexQuery();
            return answer;
        } catch (NotUnderstoodException | OverBudgetException e) {
            reason = e.getMessage();
        }
        if (!config.fallback()) {
            throw new IllegalStateException("The index cannot run this, and 'fallback' is false: " + reason);
        }
        mirror.countHostQuery();
        if (!config.altersMatches()) {
            return verbatim.get();
        }
        Evaluators evaluators = new Evaluators(host, new Properties(host.caller(), null));
        return fromMatches.apply(hostOpening(evaluators), evaluators);
    }

    /** Throws {@link NotUnderstoodException} with the reason if it is for Neo4j to answer. */
    private IndexPlan plan() {
        checkOrder(statement.reading().skeleton());
        if (config.engine() == null) {
            throw new NotUnderstoodException("the config asks for the engine 'host'");
        }
        Statement.Reading reading = statement.reading();
        if (!reading.allMatch()) {
            throw new NotUnderstoodException("the pattern has a clause other than MATCH, such as OPTIONAL MATCH");
        }
        // First the view: the tokens of every commit in it then exist, and no reason tells of what rights hide.
        Access access = config.fallback() ? mirror.view(transaction) : mirror.view(transaction, PATIENCE);
        if (access instanceof Unavailable unavailable) {
            throw new NotUnderstoodException(unavailable.reason());
        }
        View view = (View) access;
        Program program = statement.program(config.matchMode(), host.caller());
        if (!view.mirrors(program.types())) {
            throw new NotUnderstoodException("the pattern touches a relationship type that is not mirrored");
        }
        long matchesWanted = matchesWanted();
        decline(config.leavesChoice() ? Choice.byShape(program, reading, host, matchesWanted) : null);
        IndexPlan plan = new IndexPlan(view, program, reading, config, host, matchesWanted);
        decline(config.leavesChoice() ? plan.whyNotWorthIt() : null);
        return plan;
    }

    private static void decline(@Nullable String reason) {
        if (reason != null) {
            throw new NotUnderstoodException(reason);
        }
    }

    private Opening hostOpening(Evaluators evaluators) {
        Skeleton skeleton;
        HostOpening matches;
        try {
            skeleton = statement.reading().skeleton();
            matches = new HostOpening(skeleton, config.matchMode(), host);
        } catch (NotUnderstoodException e) {
            throw new IllegalArgumentException(
                    "The config keys 'matchMode', 'unique' and 'partition' cannot be applied here: " + e.reason());
        }
        Opening opening = matches.leftovers().isEmpty()
                ? matches
                : new FilteredOpening(matches, matches.leftovers(), skeleton, evaluators);
        return config.unique()
                ? config.uniqueShareOf(opening, matchesWanted(), host.caller().memory())
                : config.share().takenFrom(opening);
    }

    private long matchesWanted() {
        return statement.form() == Form.COUNT
                ? config.limit()
                : new Projector(statement.reading().output(), host).matchesWanted(config.limit());
    }

    private Cursor<MapValue> project(Opening opening, Evaluators evaluators) {
        return new Projector(statement.reading().output(), host).rows(opening, evaluators);
    }

    private static long countIn(Cursor<MapValue> rows) {
        try (rows) {
            return ((NumberValue) Objects.requireNonNull(rows.next()).get("count")).longValue();
        }
    }

    /** Takes the names that {@code wcoj.explain} gives to anonymous nodes and to those inside a step, too. */
    private void checkOrder(Skeleton skeleton) {
        for (String name : config.order()) {
            List<String> nodes =
                    skeleton.vertices().stream().map(Skeleton.Vertex::name).toList();
            boolean insideStep = skeleton.steps().stream()
                    .map(Skeleton.Step::relationship)
                    .anyMatch(step -> step.length() != null && name.startsWith(step.name() + "."));
            if (!nodes.contains(name) && !insideStep) {
                throw new IllegalArgumentException("The config key 'order' names '" + name
                        + "', which is not a node variable of the pattern. These are: " + String.join(", ", nodes));
            }
        }
    }
}
