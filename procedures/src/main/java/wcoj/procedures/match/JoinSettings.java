package wcoj.procedures.match;

import java.util.List;
import wcoj.core.graph.engine.Engine;
import wcoj.core.graph.engine.Options;
import wcoj.mirror.view.View;
import wcoj.procedures.pattern.MatchMode;

/**
 * What the config of a call asks of a join.
 *
 * @param concurrency 0 for the server's default
 * @param strict whether Neo4j must not match a relationship, even to narrow the join
 */
public record JoinSettings(
        Engine engine,
        int concurrency,
        List<String> order,
        MatchMode mode,
        boolean unique,
        Share share,
        boolean strict) {
    /** The options of core, before anything that depends on the pattern. */
    public Options options(View view, long matchesWanted, boolean anyThread) {
        Options options = view.options().withEngine(engine).withLimit(matchesWanted);
        return !anyThread
                ? options.withConcurrency(1)
                : concurrency > 0 ? options.withConcurrency(concurrency) : options;
    }

    /** For any join but that of the opening clauses. */
    public JoinSettings withCyphersMatches() {
        return new JoinSettings(
                engine, concurrency, order, MatchMode.DIFFERENT_RELATIONSHIPS, false, Share.WHOLE, strict);
    }

    /** For a join after which another operator picks one match of each subgraph, and then takes the share. */
    public JoinSettings withEveryMatch() {
        return new JoinSettings(engine, concurrency, order, mode, false, Share.WHOLE, strict);
    }
}
