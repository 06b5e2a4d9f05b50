package wcoj.demo;

import java.io.PrintStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Values;
import wcoj.demo.columns.Column;
import wcoj.demo.edges.EdgeList;

/** {@code --watch}: commits a file's edges one by one in time order, and prints what a watch reports of each. */
final class Replay {
    private static final String RINGS = """
            MATCH ring = (a)-[r*3..6]->(a)
            WHERE all(i IN range(0, size(r) - 2) WHERE r[i].%1$s <= r[i + 1].%1$s)%2$s
            RETURN ring""";
    private static final String WEEK = "\n  AND last(r).%1$s <= r[0].%1$s + duration('P7D')";

    /** Each ring once, and with no node twice. */
    private static final Map<String, Object> RINGS_CONFIG = Map.of("matchMode", "differentNodes", "unique", true);

    private final EdgeList list;
    private final Captions captions;
    private final String query;
    private final Map<String, Object> config;
    private final Map<String, String> nodesByName = new HashMap<>();
    private final Map<String, String> namesByElementId = new HashMap<>();
    private final Map<String, Integer> rowsByElementId = new HashMap<>();

    private Replay(EdgeList list, Captions captions, String query, Map<String, Object> config) {
        this.list = list;
        this.captions = captions;
        this.query = query;
        this.config = config;
    }

    /** Null if the file has no times that could be read. An empty question stands for rings. */
    static @Nullable Replay of(EdgeList list, Question question) {
        Captions captions = new Captions(list.columns());
        Column time = captions.time.isEmpty() ? null : captions.time.get(0);
        if (time == null || time.kind() == Column.Kind.UNCLEAR || time.kind() == Column.Kind.TEXT) {
            return null;
        }
        if (!question.text().isEmpty()) {
            return new Replay(list, captions, question.text(), Map.of());
        }
        String key = time.key().matches("[A-Za-z]\\w*")
                ? time.key()
                : "`" + time.key().replace("`", "``").replace("\\u", "\\u005Cu") + "`";
        String window = time.kind() == Column.Kind.TIME && !Captions.isClock(time) ? WEEK.formatted(key) : "";
        return new Replay(list, captions, RINGS.formatted(key, window), RINGS_CONFIG);
    }

    void run(GraphDatabaseService database, PrintStream out) {
        Object cursor = database.executeTransactionally(
                "CALL wcoj.watch('demo', $query, {}, $config)",
                Map.of("query", query, "config", config),
                result -> result.next().get("cursor"));
        out.printf("%nWatching%n%s%n", query.strip().indent(2));
        Map<Object, Long> totals = new HashMap<>();
        for (int row : inTimeOrder()) {
            commit(row, database);
            List<Map<String, Object>> changes = database.executeTransactionally(
                    "CALL wcoj.poll('demo', $cursor)",
                    Map.of("cursor", cursor),
                    result -> result.stream().toList());
            for (Map<String, Object> change : changes) {
                out.printf("%s  %-7s  %s%n", captions.timeOf(row), change.get("change"), show(change.get("row")));
                totals.merge(Objects.requireNonNull(change.get("change")), 1L, Long::sum);
                cursor = change.get("cursor");
            }
        }
        out.printf(
                "%n%,d commits added %,d rows and removed %,d.%n",
                list.edges().size(), totals.getOrDefault("added", 0L), totals.getOrDefault("removed", 0L));
    }

    /** Edges without a time come last. */
    private List<Integer> inTimeOrder() {
        Comparator<Integer> order = Comparator.comparingInt(row -> 0);
        for (Column column : captions.time) {
            order = order.thenComparing(
                    row -> Values.of(column.values().get(row).orElse(null)), Values.COMPARATOR);
        }
        return IntStream.range(0, list.edges().size()).boxed().sorted(order).toList();
    }

    private void commit(int row, GraphDatabaseService database) {
        EdgeList.Edge edge = list.edges().get(row);
        try (Transaction transaction = database.beginTx()) {
            Relationship relationship = node(edge.source(), transaction)
                    .createRelationshipTo(node(edge.target(), transaction), RelationshipType.withName(edge.type()));
            for (Column column : list.columns()) {
                column.values().get(row).ifPresent(value -> relationship.setProperty(column.key(), value));
            }
            rowsByElementId.put(relationship.getElementId(), row);
            transaction.commit();
        }
    }

    private Node node(String name, Transaction transaction) {
        return transaction.getNodeByElementId(nodesByName.computeIfAbsent(name, absent -> {
            Node node = transaction.createNode(Label.label("Node"));
            node.setProperty("name", name);
            namesByElementId.put(node.getElementId(), name);
            return node.getElementId();
        }));
    }

    /** A node is its name, a relationship its amount or else its type, and a path a line for each step. */
    private String show(@Nullable Object value) {
        if (value instanceof Map<?, ?> row) {
            return new TreeMap<>(row)
                    .entrySet().stream()
                            .map(column -> column.getKey() + ": " + show(column.getValue()))
                            .collect(Collectors.joining("   "));
        }
        if (value instanceof List<?> elements) {
            boolean isPath = elements.size() > 2
                    && namesByElementId.containsKey(elements.get(0))
                    && rowsByElementId.containsKey(elements.get(1));
            return isPath
                    ? showPath(elements)
                    : elements.stream().map(this::show).toList().toString();
        }
        Integer row = rowsByElementId.get(value);
        if (row == null) {
            return namesByElementId.getOrDefault(value, String.valueOf(value));
        }
        return captions.amountOf(row).isEmpty() ? list.edges().get(row).type() : captions.amountOf(row);
    }

    private String showPath(List<?> elements) {
        StringBuilder text = new StringBuilder(show(elements.get(0)));
        for (int step = 1; step < elements.size(); step += 2) {
            int row = Objects.requireNonNull(rowsByElementId.get(elements.get(step)));
            String next = show(elements.get(step + 1));
            String arrow = list.edges().get(row).target().equals(next) ? "to" : "from";
            text.append("%n    %s  %s %s %s".formatted(captions.timeOf(row), show(elements.get(step)), arrow, next));
        }
        return text.toString();
    }
}
