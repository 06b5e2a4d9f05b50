package wcoj.procedures.plain;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ExecutionPlanDescription;
import wcoj.procedures.call.PlanDescription;
import wcoj.procedures.physical.Operation;

/**
 * One of our operators, as {@code EXPLAIN} and {@code PROFILE} show it.
 *
 * @param rows null unless they were counted
 */
record PlanNode(
        String name,
        Map<String, Object> arguments,
        Set<String> identifiers,
        List<ExecutionPlanDescription> children,
        @Nullable Long rows)
        implements ExecutionPlanDescription {
    private static final String NAME = "wcoj";
    private static final String DETAILS = "Details";

    /** The root names wcoj and the engine. {@code operations} has the last operator of each branch of the query. */
    static PlanNode of(PlanDescription plan, List<Operation> operations, @Nullable Long rows, List<String> columns) {
        PlanNode root = node(NAME, plan.engine() + ": " + plan.reason(), rows, operations);
        Map<String, Object> arguments = new HashMap<>(root.arguments);
        arguments.put("planner", NAME);
        arguments.put("runtime", NAME);
        arguments.put("string-representation", root.toString());
        if (plan.estimatedRows() != null) {
            arguments.put("EstimatedMatches", plan.estimatedRows());
        }
        return new PlanNode(NAME, arguments, new LinkedHashSet<>(columns), root.children, rows);
    }

    /** {@code Index: sort by n} has the name {@code Index} and the details {@code sort by n}. */
    private static PlanNode of(Operation operation) {
        String[] parts = operation.label().split(": ", 2);
        return node(
                parts[0], parts[parts.length - 1].replaceAll("\\R\\s*", "; "), operation.rows(), operation.inputs());
    }

    private static PlanNode node(String name, String details, @Nullable Long rows, List<Operation> inputs) {
        // Clients draw at most two children.
        List<ExecutionPlanDescription> children = inputs.size() > 2
                ? List.of(of(inputs.get(0)), node("Index", "union", null, inputs.subList(1, inputs.size())))
                : inputs.stream().<ExecutionPlanDescription>map(PlanNode::of).toList();
        return new PlanNode(
                name,
                rows == null ? Map.of(DETAILS, details) : Map.of(DETAILS, details, "Rows", rows),
                Set.of(),
                children,
                rows);
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public List<ExecutionPlanDescription> getChildren() {
        return children;
    }

    @Override
    public Map<String, Object> getArguments() {
        return arguments;
    }

    @Override
    public Set<String> getIdentifiers() {
        return identifiers;
    }

    @Override
    public boolean hasProfilerStatistics() {
        return rows != null;
    }

    @Override
    public ProfilerStatistics getProfilerStatistics() {
        if (rows == null) {
            throw new NoSuchElementException("The query was not profiled");
        }
        return new RowsOnly(rows);
    }

    @Override
    public String toString() {
        return name + ": " + arguments.get(DETAILS) + (rows == null ? "" : " (" + rows + " rows)") + "\n"
                + children.stream().map(child -> child.toString().indent(2)).collect(Collectors.joining());
    }

    /** The index reads no records and no pages. */
    private record RowsOnly(long getRows) implements ProfilerStatistics {
        @Override
        public boolean hasRows() {
            return true;
        }

        @Override
        public boolean hasDbHits() {
            return false;
        }

        @Override
        public long getDbHits() {
            return 0;
        }

        @Override
        public boolean hasPageCacheStats() {
            return false;
        }

        @Override
        public long getPageCacheHits() {
            return 0;
        }

        @Override
        public long getPageCacheMisses() {
            return 0;
        }

        @Override
        public boolean hasTime() {
            return false;
        }

        @Override
        public long getTime() {
            return 0;
        }
    }
}
