package wcoj.procedures.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import wcoj.mirror.Mirror;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;
import wcoj.procedures.host.Host;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.logical.Obstacle;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.physical.PhysicalPlan;
import wcoj.procedures.physical.PreparedPlan;
import wcoj.procedures.syntax.Clause;
import wcoj.procedures.syntax.Query.Branch;

/**
 * Chooses who runs which clauses. In each branch of a query, we run one range of clauses, and Neo4j runs those before and
 * after it. The range starts as the whole branch. If a clause in it is better left to Neo4j, the part before that clause
 * is tried, and then the part after it.
 */
final class Router {
    /** How long a call that must not fall through waits for the mirror to apply a large commit. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final String NO_PATTERN = "the query has no pattern";
    private static final int LONGEST_EXCERPT = 60;

    private final Statement statement;
    private final List<Branch> branches;
    private final Config config;
    private final Host host;

    /**
     * A plan for some clauses of a branch, or null if Neo4j should run them all.
     *
     * @param reason why Neo4j gets all or some of them, if it does
     */
    private record Attempt(
            @Nullable PhysicalPlan plan, @Nullable String reason) {}

    Router(Statement statement, Config config, Host host) {
        this.statement = statement;
        this.branches = statement.query().branches();
        this.config = config;
        this.host = host;
    }

    Route route(Mirror mirror, Transaction transaction) {
        if (branches.stream()
                .allMatch(branch -> nextPattern(branch, 0) == branch.clauses().size())) {
            return new Route.ToHost(NO_PATTERN, true);
        }
        if (config.engine() == null) {
            return toHost("the config asks for the engine 'host'");
        }
        if (config.altersMatches() && !opensWithMatch()) {
            return toHost("the query does not open with MATCH");
        }
        // First the view: the tokens of every commit in it then exist, and no reason tells of what rights hide.
        Access access = config.fallback() ? mirror.view(transaction) : mirror.view(transaction, PATIENCE);
        return access instanceof View view ? route(view) : toHost(((Unavailable) access).reason());
    }

    Route.ToHost toHost(String reason) {
        return new Route.ToHost(reason, config.fallback());
    }

    /** Lets Neo4j find the opening matches, for a config that alters them. Throws if it cannot be applied. */
    Route.Planned withOpeningOnHost() {
        Branch first = branches.get(0);
        int tail = nextPattern(first, 1);
        Statement.Planned planned = statement.plan(new Statement.Range(0, 0, tail, config.alterations(true)));
        Obstacle obstacle = planned.obstacle();
        if (obstacle != null && obstacle.clause() > 0) {
            planned = statement.plan(new Statement.Range(0, 0, obstacle.clause(), config.alterations(true)));
        }
        PreparedPlan plan = planned.plan();
        if (plan == null || !opensWithMatch()) {
            throw new IllegalArgumentException("The config keys 'matchMode', 'unique' and 'partition' cannot be applied"
                    + " here: " + (obstacle != null ? obstacle.reason() : "the query does not open with MATCH"));
        }
        List<PhysicalPlan> plans = new ArrayList<>(List.of(physical(plan, null, 0)));
        IntStream.range(1, branches.size()).forEach(branch -> plans.add(whollyOnHost(branch)));
        return new Route.Planned(plans);
    }

    Route route(View view) {
        List<Attempt> attempts = IntStream.range(0, branches.size())
                .mapToObj(branch ->
                        attempt(branch, 0, branches.get(branch).clauses().size(), view))
                .toList();
        boolean opensOnHost = attempts.get(0).plan() == null
                && nextPattern(branches.get(0), 0) < branches.get(0).clauses().size();
        if (attempts.stream().allMatch(attempt -> attempt.plan() == null)
                || (opensOnHost && (!config.fallback() || config.altersMatches()))) {
            return toHost(attempts.stream()
                    .map(Attempt::reason)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(NO_PATTERN));
        }
        List<PhysicalPlan> plans = new ArrayList<>();
        for (Attempt attempt : attempts) {
            PhysicalPlan plan = attempt.plan() != null ? attempt.plan() : whollyOnHost(plans.size());
            String matched = config.strict() ? plan.matchedByHost() : null;
            if (matched != null) {
                return toHost((attempt.reason() == null ? "" : attempt.reason() + ", so ") + "Neo4j would match \""
                        + (matched.length() > LONGEST_EXCERPT ? matched.substring(0, LONGEST_EXCERPT) + "..." : matched)
                        + "\"");
            }
            plans.add(plan);
        }
        return new Route.Planned(plans);
    }

    private Attempt attempt(int branch, int head, int tail, View view) {
        Branch clauses = branches.get(branch);
        if (nextPattern(clauses, head) >= tail) {
            return new Attempt(null, null);
        }
        Binder.Alterations alterations = branch == 0 ? config.alterations(false) : Binder.Alterations.NONE;
        Statement.Planned planned = statement.plan(new Statement.Range(branch, head, tail, alterations));
        int opening = branch == 0 ? nextPattern(clauses, 0) : -1;
        Obstacle obstacle = planned.obstacle();
        if (planned.plan() != null) {
            PhysicalPlan plan = physical(planned.plan(), view, branch);
            obstacle = plan.obstacle(clause -> config.leavesChoice() || (!config.strict() && clause > opening));
            if (obstacle == null) {
                return judge(plan, planned);
            }
        }
        int blocked = Objects.requireNonNull(obstacle).clause();
        Attempt other = attempt(branch, head, blocked, view);
        boolean mustOpen = blocked >= opening && branch == 0 && (!config.fallback() || config.altersMatches());
        if (other.plan() == null && !mustOpen) {
            other = attempt(branch, nextPattern(clauses, blocked + 1), tail, view);
        }
        return new Attempt(other.plan(), obstacle.reason());
    }

    private Attempt judge(PhysicalPlan plan, Statement.Planned planned) {
        String left = planned.leftToHost().isEmpty()
                ? null
                : planned.leftToHost().get(0).reason();
        if (!plan.hasMatch()) {
            return new Attempt(null, left != null ? left : "only Neo4j can match the query's patterns");
        }
        String noGain = config.leavesChoice() ? plan.whyNoGain() : null;
        return noGain == null ? new Attempt(plan, left) : new Attempt(null, noGain);
    }

    private PhysicalPlan whollyOnHost(int branch) {
        Statement.Planned planned = statement.plan(new Statement.Range(branch, 0, 0, Binder.Alterations.NONE));
        return physical(Objects.requireNonNull(planned.plan()), null, branch);
    }

    private PhysicalPlan physical(PreparedPlan plan, @Nullable View view, int branch) {
        JoinSettings settings = config.joinSettings();
        return new PhysicalPlan(
                plan, branch == 0 ? settings : settings.withCyphersMatches(), config.limit(), host, view);
    }

    private boolean opensWithMatch() {
        return branches.get(0).clauses().get(0) instanceof Clause.Match match && !match.optional();
    }

    /** The place of the first clause from {@code from} on that may hold a pattern, or else the number of clauses. */
    private static int nextPattern(Branch branch, int from) {
        int place = from;
        while (place < branch.clauses().size()
                && !(branch.clauses().get(place) instanceof Clause.Match)
                && !(branch.clauses().get(place) instanceof Clause.Unknown)
                && !branch.texts().get(place).mayMatch()) {
            place++;
        }
        return place;
    }
}
