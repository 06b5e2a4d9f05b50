package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.HostQuery;

class HostQueryTest extends WithHost {
    @Test
    void explainWarnsOfUnknownNames() {
        assertThat(warnings("EXPLAIN MATCH (a:Acount)-[:PAI]->() WHERE a.`i\nd` = 1 RETURN a"))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("Neo.ClientNotification.Statement.UnknownLabelWarning: ")
                                .contains("Acount"),
                        line -> assertThat(line).contains("UnknownPropertyKeyWarning: ", "i d"),
                        line -> assertThat(line).contains("UnknownRelationshipTypeWarning: ", "PAI"));
        assertThat(warnings("EXPLAIN MATCH (a) RETURN a")).isEmpty();
    }

    private static List<String> warnings(String text) {
        return host.get(tx -> {
            try (HostQuery query = HostQuery.start(host.database, Caller.of(tx), text, MapValue.EMPTY)) {
                return query.warnings();
            }
        });
    }
}
