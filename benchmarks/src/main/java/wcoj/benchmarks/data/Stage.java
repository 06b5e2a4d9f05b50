package wcoj.benchmarks.data;

import java.util.List;

/**
 * A database as a {@link QueryFile} has set it up at some point, and the queries that are timed on it before the next
 * change.
 *
 * @param graph the edge list that is loaded first, or {@link #EMPTY}
 * @param columns the names of that list's columns after source, type and target
 * @param setup all statements since the graph was loaded, those of earlier stages included
 */
public record Stage(String graph, List<String> columns, List<Statement> setup, List<TimedQuery> queries) {
    /** The name of the graph that has no file and no nodes. */
    static final String EMPTY = "empty";

    /** The label of every node of the edge list. */
    static final String LABEL = "N";

    /** The indexed property that holds a node's name in the edge list. */
    static final String KEY = "key";

    /** A statement, with a Cypher expression that gives its map of parameters. */
    public record Statement(String text, String parameters) {}
}
