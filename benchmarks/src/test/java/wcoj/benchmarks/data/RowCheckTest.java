package wcoj.benchmarks.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows are written as "1 a, 2 b": a float {@code n}, and a list of letters {@code s}. */
class RowCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            # notes       ; tail                      ; ours            ; Neo4j's         ; agree
            ''            ; ''                        ; 1 a, 2 b        ; 2 b, 1 a        ; true
            ''            ; ''                        ; 1 a, 1 a, 2 b   ; 1 a, 2 b, 2 b   ; false
            ''            ; ''                        ; 1 a             ; 1 a, 1 a        ; false
            ''            ; ''                        ; 0.49999999999999994 a ; 0.5 a     ; true
            ''            ; ''                        ; 1e-17 a         ; 0 a             ; true
            ''            ; ''                        ; 0.4999999 a     ; 0.5 a           ; false
            ''            ; ''                        ; Infinity a      ; 1 a             ; false
            ''            ; ''                        ; NaN a           ; NaN a           ; true
            ''            ; ''                        ; 1 ab            ; 1 ba            ; false
            | bag: s      ; ''                        ; 1 ab            ; 1 ba            ; true
            | bag: s      ; ''                        ; 1 aab           ; 1 abb           ; false
            | free: s     ; ''                        ; 1 a             ; 1 b             ; true
            | free: s     ; ''                        ; 1 a             ; 2 a             ; false
            | order: n    ; ORDER BY n                ; 1 a, 1 b, 2 c   ; 1 b, 1 a, 2 c   ; true
            | order: n    ; ORDER BY n                ; 2 b, 1 a        ; 1 a, 2 b        ; false
            | order: n    ; ORDER BY n                ; 1 a, 2 b        ; 1 a, 2 c        ; false
            | order: n    ; ORDER BY n LIMIT 2        ; 1 a, 2 b        ; 1 a, 2 c        ; true
            | order: n    ; ORDER BY n LIMIT 3        ; 1 a, 2 b        ; 1 a, 2 c        ; false
            | order: n    ; ORDER BY n LIMIT 2        ; 1 b, 2 c        ; 1 a, 2 c        ; false
            | order: n    ; ORDER BY n LIMIT 2        ; 1 a, 3 b        ; 1 a, 2 b        ; false
            | order: n, s ; ORDER BY n, s             ; 1 b, 1 a        ; 1 a, 1 b        ; false
            | order: n, s ; ORDER BY n, s             ; 0.3 b, 0.30000000000000004 a ; 0.3 a, 0.3 b ; true
            ''            ; LIMIT 1                   ; 1 a             ; 2 b             ; true
            ''            ; LIMIT 2                   ; 1 a             ; 2 b             ; false
            ''            ; ORDER BY n, s LIMIT 1     ; 1 a             ; 1 b             ; false
            """)
    void comparesWhatCypherFixes(String notes, String tail, String ours, String theirs, boolean agree) {
        assertThat(difference(notes, tail, rows(ours), rows(theirs)).isEmpty()).isEqualTo(agree);
    }

    @Test
    void comparesTheColumnsEvenWhereTheRowsMayBeAny() {
        assertThat(difference("", "LIMIT 1", List.of(Map.of("m", 1)), List.of(Map.of("n", 1))))
                .contains("wcoj gave the columns [m], but Neo4j [n]");
    }

    @Test
    void aShortestPathMayBeAnyOfTheSameEndsAndLength() {
        String shortest = "ORDER BY length(shortestPath((a)-[*]->(b)))";
        assertThat(difference("", shortest, path(1, 2, 4), path(1, 3, 4))).isEmpty();
        assertThat(difference("", shortest, path(1, 2, 3, 4), path(1, 3, 4))).isPresent();
        assertThat(difference("", shortest, path(1, 3, 5), path(1, 3, 4))).isPresent();
        assertThat(difference("", "", path(1, 2, 4), path(1, 3, 4))).isPresent();
    }

    private static List<Map<?, ?>> path(Integer... nodes) {
        return List.of(Map.of("p", new PathIds(List.of(nodes), List.of(nodes).subList(1, nodes.length))));
    }

    @Test
    void refusesANoteOnAColumnThatIsNotReturned() {
        assertThatIllegalArgumentException().isThrownBy(() -> difference("| order: m", "", rows("1 a"), rows("1 a")));
    }

    private static Optional<String> difference(
            String notes, String tail, List<Map<?, ?>> ours, List<Map<?, ?>> theirs) {
        String file = ":graph empty;\n// query: q %s\nWITH n, s ORDER BY s RETURN n, s %s;".formatted(notes, tail);
        return RowCheck.difference(QueryFile.parse(file).get(0).queries().get(0), ours, theirs);
    }

    private static List<Map<?, ?>> rows(String text) {
        return Stream.of(text.split(", "))
                .map(row -> row.split(" "))
                .<Map<?, ?>>map(cells -> Map.of("n", Double.valueOf(cells[0]), "s", List.of(cells[1].split(""))))
                .toList();
    }
}
