package wcoj.procedures.aggregate;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.neo4j.values.AnyValue;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.evaluate.TermEvaluators;

/** A cursor over finished groups, which boxes their keys and results only as they are read. */
public final class GroupRows {
    private final List<Groups> tables;
    private final TermEvaluator[] keys;
    private final int aggregates;
    private final int[] nodes = new int[Pattern.MAX_NODES];
    private final int[] edges = new int[Pattern.MAX_EDGES];
    private int table;
    private int group = -1;

    GroupRows(List<Groups> tables, GroupTerms terms, TermEvaluators evaluators) {
        this.tables = tables;
        keys = terms.keys().stream().map(evaluators::of).toArray(TermEvaluator[]::new);
        aggregates = terms.aggregates().size();
    }

    public boolean next() {
        group++;
        while (table < tables.size() && group >= tables.get(table).size()) {
            table++;
            group = 0;
        }
        if (table < tables.size()) {
            tables.get(table).load(group, nodes, edges);
        }
        return table < tables.size();
    }

    /** The value of a column: the keys come first, and then the aggregates. */
    public AnyValue get(int column) {
        return column < keys.length
                ? keys[column].evaluate(nodes, edges)
                : tables.get(table).result(column - keys.length, group);
    }

    /** Whether some value passes a test. It starts the cursor over. */
    public boolean anyValue(Predicate<AnyValue> test) {
        boolean found = false;
        while (!found && next()) {
            found = IntStream.range(0, keys.length + aggregates)
                    .mapToObj(this::get)
                    .anyMatch(test);
        }
        table = 0;
        group = -1;
        return found;
    }
}
