package wcoj.gremlin.script;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.gremlin.memory.CheckpointStrategy;
import wcoj.gremlin.memory.MemoryMeter;
import wcoj.mirror.host.Caller;

/** Runs one Gremlin traversal, given as text, with the rights, the timeout and the memory of its caller's transaction. */
public final class ReadOnlyScript {
    private ReadOnlyScript() {}

    /**
     * Streams the results. Parameters and results are values of Neo4j's Java API. The stream must be closed.
     *
     * @throws IllegalArgumentException if the script is invalid, too large, or does more than read the graph
     */
    public static Stream<@Nullable Object> run(
            GraphDatabaseService database, Transaction tx, String script, Map<String, ?> parameters) {
        ScriptText text = new ScriptText(script);
        Caller caller = Caller.of(tx);
        MemoryMeter meter = new MemoryMeter(new ConsiderateMemory(database, caller.memory()), caller::checkCancelled);
        Iterator<?> results;
        try {
            results = start(text, new CallerGraph(database, tx, meter), parameters, meter);
        } catch (RuntimeException failure) {
            meter.close();
            throw failure;
        }
        CypherValues values = new CypherValues(meter);
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(results, Spliterator.ORDERED), false)
                .<@Nullable Object>map(values::nextResult)
                .onClose(() -> CloseableIterator.closeIterator(results))
                .onClose(meter::close);
    }

    private static Iterator<?> start(ScriptText text, CallerGraph graph, Map<String, ?> parameters, MemoryMeter meter) {
        Map<String, @Nullable Object> variables = new HashMap<>();
        parameters.forEach((name, value) -> variables.put(name, CypherValues.toGremlin(value, graph)));
        CheckpointStrategy checkpoints = new CheckpointStrategy(meter);
        // What has a terminal step runs while the script is evaluated. What runs later streams.
        checkpoints.setTerminal(text.terminal());
        Object outcome = text.evaluate(graph.traversal().withStrategies(checkpoints), variables);
        checkpoints.setTerminal(CheckpointStrategy.Terminal.NONE);
        return iterate(outcome);
    }

    /** A terminal step leaves a collection, whose items are the results, as they are on a Gremlin Server. */
    private static Iterator<?> iterate(@Nullable Object outcome) {
        if (outcome instanceof Traversal<?, ?> traversal) {
            return traversal;
        }
        if (outcome instanceof Collection<?> collection) {
            return collection.iterator();
        }
        return outcome instanceof Optional<?> optional
                ? optional.stream().iterator()
                : Collections.singleton(outcome).iterator();
    }
}
