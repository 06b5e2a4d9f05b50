package wcoj.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import wcoj.demo.Rings.Walk;
import wcoj.demo.columns.Column;
import wcoj.demo.picture.Picture;
import wcoj.demo.picture.Ring;
import wcoj.demo.picture.Ring.Step;

/** {@code --draw}: the first rings of an answer, with amounts and times as the file spells them. */
final class Drawing {
    private static final int MOST_RINGS = 6;
    private static final int MOST_ROWS = 10_000;

    private final Path file;
    private final Captions captions;
    private final Map<String, Integer> rowsByElementId = new HashMap<>();

    Drawing(Path file, List<Column> columns) {
        this.file = file;
        captions = new Captions(columns);
    }

    /** Notes which of the file's edges a relationship is. */
    void remember(Relationship relationship, int row) {
        rowsByElementId.put(relationship.getElementId(), row);
    }

    void draw(Question question, GraphDatabaseService database, PrintStream out) throws IOException {
        List<Ring> rings = find(question, database);
        if (rings.isEmpty()) {
            out.printf(
                    "Nothing was written to %s: the first rows hold no ring. A query has to return a ring's path or its"
                            + " relationships, as in MATCH p = (a)-[*2..6]->(a) RETURN p.%n",
                    file);
        } else {
            Files.writeString(file, Picture.of(rings));
            out.printf("Drew %d %s in %s.%n", rings.size(), rings.size() == 1 ? "ring" : "rings", file);
        }
    }

    /** The rotations of a ring have the same relationships, and are drawn once. */
    private List<Ring> find(Question question, GraphDatabaseService database) {
        Map<Set<Relationship>, Ring> rings = new LinkedHashMap<>();
        String call = "CALL wcoj." + (question.isQuery() ? "run" : "match") + "($text, {}, {limit: $rows})";
        String text = question.isQuery() ? question.text() : question.withNamedPaths();
        try (Transaction transaction = database.beginTx();
                Result rows = transaction.execute(call, Map.of("text", text, "rows", MOST_ROWS))) {
            while (rings.size() < MOST_RINGS && rows.hasNext()) {
                Rings.in(rows.next().get("row"))
                        .forEach(walk -> rings.putIfAbsent(Set.copyOf(walk.relationships()), ring(walk)));
            }
        }
        return rings.values().stream().limit(MOST_RINGS).toList();
    }

    private Ring ring(Walk walk) {
        List<Step> steps = new ArrayList<>();
        Node at = walk.start();
        for (Relationship relationship : walk.relationships()) {
            int row = Objects.requireNonNull(rowsByElementId.get(relationship.getElementId()));
            steps.add(new Step(
                    (String) at.getProperty("name"),
                    relationship.getStartNode().equals(at),
                    captions.amountOf(row),
                    captions.timeOf(row)));
            at = relationship.getOtherNode(at);
        }
        return new Ring(steps);
    }
}
