package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.KnownCounts;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.rival.Aggregate;
import wcoj.benchmarks.rival.ArcadeDb;
import wcoj.benchmarks.rival.DuckDb;
import wcoj.benchmarks.rival.Kuzu;
import wcoj.benchmarks.rival.Loops;
import wcoj.benchmarks.rival.Refusal;
import wcoj.benchmarks.section.Choices.Rival;
import wcoj.benchmarks.section.Standings.Case;

/** Runs patterns on one graph: on wcoj and the loops, and then on one rival after another, so that none disturbs another. */
final class Contest {
    /** Kuzu's own plan is stopped at this many times its best hinted one. */
    private static final double OWN_PLAN_FACTOR = 2;

    private final Run run;
    private final Graph graph;
    private final Rules rules;
    private final Standings standings;
    /** wcoj's answers under the peers' rule, by which a relationship may bind twice. */
    private final Map<Shape, Object> repeatable = new HashMap<>();

    /** A rival is stopped at its factor times wcoj's time. */
    record Rules(Aggregate aggregate, double hostFactor, double peerFactor) {}

    Contest(Run run, Graph graph, Rules rules, Standings standings) {
        this.run = run;
        this.graph = graph;
        this.rules = rules;
        this.standings = standings;
    }

    void hold(List<Shape> shapes) throws IOException {
        List<Case> cases;
        boolean written = rules.aggregate() == Aggregate.COUNT && Shape.SUITE.containsAll(shapes);
        Optional<Loops> loops = has(Rival.LOOPS) && written ? Loops.of(graph) : Optional.empty();
        run.warmUp();
        try (Database database = run.stores.open(graph)) {
            standings.addOpening(graph, opening(database));
            cases = shapes.stream()
                    .map(shape -> wcojAndLoops(database, shape, loops))
                    .toList();
            standings.addSize(graph, database);
            if (has(Rival.NEO4J)) {
                cases.forEach(entry -> neo4j(database, entry));
            }
        }
        if (has(Rival.KUZU)) {
            try (Kuzu kuzu = new Kuzu(run.installer, graph, Run.THREADS)) {
                for (Case entry : cases) {
                    kuzu(kuzu, entry);
                }
            }
        }
        if (has(Rival.DUCKDB)) {
            try (DuckDb duckDb = new DuckDb(run.installer, graph, Run.THREADS)) {
                for (Case entry : cases) {
                    peer(duckDb.trial(entry.shape(), rules.aggregate()), peerLimit(entry))
                            .ifPresent(timing -> enter(entry, Entrant.DUCKDB, timing));
                }
            }
        }
        if (has(Rival.ARCADEDB) && rules.aggregate() == Aggregate.COUNT) {
            try (ArcadeDb arcadeDb = new ArcadeDb(run.installer, graph)) {
                cases.forEach(entry -> arcadeDb(arcadeDb, entry));
            }
        }
    }

    private boolean has(Rival rival) {
        return run.choices.rivals().contains(rival);
    }

    /**
     * The first call on a database, of a pattern that reads nothing. Nearly all of it is Neo4j planning the call's text,
     * which then serves every pattern.
     */
    private Figure opening(Database database) {

        Jit.awaitIdle();
        return Figure.of(database.count("(:Absent)-->()", Run.ON_INDEX)
                .run(Run.PATIENCE_MILLIS)
                .orElseThrow()
                .millis());
    }

    private Case wcojAndLoops(Database database, Shape shape, Optional<Loops> loops) {
        database.rebuild();
        Jit.awaitIdle();
        List<Trial> trials = new ArrayList<>(List.of(
                ours(database, shape, Run.ON_INDEX),
                ours(database, shape, Map.of("fallback", false, "concurrency", 1))));
        loops.ifPresent(written -> trials.add(written.trial(shape)));
        List<Timing> timings = Timing.inTurns(trials, Run::finish, Run.PATIENCE_MILLIS);
        Timing ours = timings.get(0);
        Case entry = standings.add(graph.name(), shape, ours);
        run.report.progress(entry + ", wcoj: " + ours.warm() + ", first " + ours.first());
        if (rules.aggregate() == Aggregate.COUNT) {
            witness(entry, "known", entry.answer(), KnownCounts.of(graph.name(), shape.name()));
        }
        enter(entry, Entrant.ONE_THREAD, timings.get(1));
        if (loops.isPresent()) {
            enter(entry, Entrant.LOOPS, timings.get(2));
        }
        if (has(Rival.KUZU) || has(Rival.DUCKDB) || has(Rival.ARCADEDB)) {
            Trial trial = ours(database, shape, Map.of("fallback", false, "matchMode", "repeatableElements"));
            repeatable.put(shape, trial.run(Run.PATIENCE_MILLIS).orElseThrow().answer());
        }
        return entry;
    }

    private Trial ours(Database database, Shape shape, Map<String, Object> config) {
        if (rules.aggregate() == Aggregate.COUNT) {
            return database.count(shape.cypher(), config);
        }
        return database.value(
                "CALL wcoj.match($pattern, {}, $config) YIELD row RETURN "
                        + rules.aggregate().expression(shape, variable -> "id(row." + variable + ")"),
                Map.of("pattern", shape.cypher(), "config", config));
    }

    private void neo4j(Database database, Case entry) {
        String query = "MATCH " + entry.shape().cypher() + " RETURN "
                + rules.aggregate().expression(entry.shape(), variable -> "id(" + variable + ")");
        double limit = run.limit(entry.ours(), rules.hostFactor());
        enter(entry, Entrant.NEO4J, Timing.of(database.value(database.planned(query), Map.of()), limit));
    }

    /** Each hint is stopped as soon as it is slower than the best before it. */
    private void kuzu(Kuzu kuzu, Case entry) throws IOException {
        double limit = peerLimit(entry);
        Optional<Timing> best = Optional.empty();
        for (String hint : run.hints.shortlist(entry.shape(), graph, kuzu)) {
            double hintLimit = best.map(timing -> timing.first().value()).orElse(limit);
            Optional<Timing> next = peer(kuzu.trial(entry.shape(), rules.aggregate(), hint), hintLimit);
            best = best.isPresent() && next.isPresent() ? best.map(next.get()::better) : best.or(() -> next);
        }
        if (best.isPresent()) {
            enter(entry, Entrant.HINTED, best.get());
            if (run.choices.limitSeconds().isEmpty()) {
                limit = Math.min(limit, run.limit(best.get(), OWN_PLAN_FACTOR));
            }
        }
        peer(kuzu.trial(entry.shape(), rules.aggregate(), Kuzu.NO_HINT), limit)
                .ifPresent(timing -> enter(entry, Entrant.KUZU, timing));
    }

    /** ArcadeDB lets a relationship bind twice in some plans, which passes as it does for the other peers. */
    private void arcadeDb(ArcadeDb arcadeDb, Case entry) {
        CheckedTiming checked = CheckedTiming.of(
                ArcadeDb.spellings(entry.shape()).stream().map(arcadeDb::trial).toList(),
                count -> count.equals(entry.answer()) || count.equals(repeatable.get(entry.shape())),
                peerLimit(entry),
                run.report);
        entry.checked().put(Entrant.ARCADEDB, checked);
        checked.timing().ifPresent(timing -> enter(entry, Entrant.ARCADEDB, timing));
    }

    private double peerLimit(Case entry) {
        return run.limit(entry.ours(), rules.peerFactor());
    }

    private Optional<Timing> peer(Trial trial, double limit) {
        try {
            return Optional.of(Timing.of(trial, limit));
        } catch (Refusal refusal) {
            run.report.progress("no figure: " + refusal.getMessage());
            return Optional.empty();
        }
    }

    private void enter(Case entry, Entrant entrant, Timing timing) {
        entry.times().put(entrant, timing);
        run.report.progress(entry + ", " + entrant.title + ": " + timing.warm());
        switch (entrant) {
            case WCOJ, ONE_THREAD -> run.report.check(entry.toString(), entry.answer(), entrant.title, timing.answer());
            case LOOPS, NEO4J -> witness(entry, entrant.title, entry.answer(), timing.answer());
            case KUZU, HINTED, DUCKDB ->
                witness(entry, entrant.title, repeatable.getOrDefault(entry.shape(), "nothing"), timing.answer());
            case ARCADEDB ->
                timing.answer().filter(entry.answer()::equals).ifPresent(count -> standings.confirm(entry));
        }
    }

    /** A peer's answer vouches for ours only where its rule makes no difference. */
    private void witness(Case entry, String witness, Object ours, Optional<?> theirs) {
        if (run.report.check(entry.toString(), ours, witness, theirs) && ours.equals(entry.answer())) {
            standings.confirm(entry);
        }
    }
}
