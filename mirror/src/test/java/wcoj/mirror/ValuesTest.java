package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.AnyValues;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.HostQuery;

/** Columns and index seeks against Neo4j's own reads, on {@link AwkwardValues}. */
class ValuesTest extends WithHost {
    @Test
    void aScannedColumnHoldsWhatTheStoreGives() {
        host.write(ValuesTest::createAll);
        host.ready();
        host.write(tx -> assertLikeNeo4j(tx, host.view(tx).column(Entity.NODE, key(tx))));
    }

    @Test
    void aPatchedColumnHoldsWhatTheStoreGives() {
        loadColumn();
        host.write(ValuesTest::createAll);
        host.write(tx -> assertLikeNeo4j(tx, host.view(tx).loadedColumn(Entity.NODE, key(tx))));
    }

    @Test
    void ownChangesHoldWhatTheTransactionGives() {
        host.write(ValuesTest::createAll);
        loadColumn();
        host.write(tx -> {
            createAll(tx);
            assertLikeNeo4j(tx, host.view(tx).loadedColumn(Entity.NODE, key(tx)));
        });
    }

    @Test
    void aSeekFindsAllThatCypherFindsEqual() {
        host.write(tx -> tx.schema()
                .indexFor(Label.label("V"))
                .on("v")
                .withName("awkward")
                .create());
        try {
            host.write(tx -> tx.execute("CALL db.awaitIndexes()").close());
            host.write(tx -> {
                createAll(tx);
                assertSeeksFindAll(tx);
            });
            host.write(ValuesTest::assertSeeksFindAll);
        } finally {
            host.write(tx -> tx.schema().getIndexByName("awkward").drop());
        }
    }

    private static void assertSeeksFindAll(Transaction tx) {
        Caller caller = Caller.of(tx);
        SoftAssertions all = new SoftAssertions();
        for (Value value : AwkwardValues.ALL) {
            int[] found = caller.seek(caller.label("V"), key(tx), List.of(value));
            if (found == null) {
                all.assertThat(value.isSequenceValue())
                        .as("only an array may be declined: %s", value)
                        .isTrue();
            } else {
                List<Integer> equal = rows(tx, "MATCH (n) WHERE n.v = $v RETURN id(n)", value).stream()
                        .map(row -> (int) ((NumberValue) row[0]).longValue())
                        .toList();
                equal.forEach(
                        node -> all.assertThat(found).as("seeking %s", value).contains(node));
            }
        }
        all.assertAll();
    }

    private static void assertLikeNeo4j(Transaction tx, Property column) {
        List<AnyValue[]> rows = rows(tx, "MATCH (n:V) RETURN id(n), n.v", Values.NO_VALUE);
        assertThat(rows).hasSizeGreaterThanOrEqualTo(AwkwardValues.ALL.size());
        SoftAssertions all = new SoftAssertions();
        for (AnyValue[] row : rows) {
            Value ours = column.value((int) ((NumberValue) row[0]).longValue());
            Value theirs = (Value) row[1];
            all.assertThat(behaviour(ours)).as("%s for %s", ours, theirs).isEqualTo(behaviour(theirs));
        }
        all.assertAll();
    }

    /** All that filters, groups and sorts can learn about a value. */
    private static List<Object> behaviour(Value value) {
        List<Object> facts = new ArrayList<>(List.of(value.toString(), value.hashCode()));
        for (Value other : AwkwardValues.ALL) {
            facts.add(value.equals(other));
            facts.add(value.ternaryEquals(other));
            facts.add(Integer.signum(AnyValues.COMPARATOR.compare(value, other)));
        }
        return facts;
    }

    private static void loadColumn() {
        host.write(tx -> tx.createNode().setProperty("v", 1));
        host.ready();
        host.write(tx -> assertThat(host.view(tx).column(Entity.NODE, key(tx))).isNotNull());
    }

    /** Through Cypher, which keeps each value as it is held, and as a list, from which Cypher makes an array. */
    private static void createAll(Transaction tx) {
        for (Value value : AwkwardValues.ALL) {
            rows(tx, "CREATE (:V {v: $v})", value);
            if (!value.isSequenceValue()) {
                rows(tx, "CREATE (:V {v: [$v]})", value);
            }
        }
    }

    private static int key(Transaction tx) {
        return Caller.of(tx).key("v");
    }

    private static List<AnyValue[]> rows(Transaction tx, String text, Value v) {
        MapValue parameters = VirtualValues.map(new String[] {"v"}, new AnyValue[] {v});
        List<AnyValue[]> rows = new ArrayList<>();
        try (HostQuery query = HostQuery.start(host.database, Caller.of(tx), text, parameters)) {
            for (AnyValue[] row = query.next(); row != null; row = query.next()) {
                rows.add(row);
            }
        }
        return rows;
    }
}
