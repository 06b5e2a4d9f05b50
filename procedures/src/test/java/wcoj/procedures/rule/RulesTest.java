package wcoj.procedures.rule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.syntax.Query;
import wcoj.procedures.syntax.Source;
import wcoj.procedures.syntax.Syntax;

/**
 * Each rule where it fires, and where it must not. A plan is written from its first operator to its last, with a
 * subplan in brackets. {@code Match3/1} has three relationships and one condition.
 */
class RulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            MATCH (a:N) WITH a MATCH (a)-->(b)-->(a) RETURN b                       ; Match2
            MATCH (a) WITH a AS x, a.k AS k MATCH (x)-->(b) WHERE b.k = k RETURN k  ; Match1/1 Project
            MATCH (a) WITH a LIMIT 3 MATCH (a)-->(b) RETURN b                       ; Match0 Slice Match1
            MATCH (a) WITH a, rand() AS r MATCH (a)-->(b) RETURN r                  ; Match0 Project Match1
            MATCH (a) WHERE a.s =~ 'x' WITH a MATCH (a)-->(b) RETURN b              ; Match0/1 Match1
            MATCH (a) WITH a OPTIONAL MATCH (a)-->(b) RETURN b                      ; Match0 Apply[Match1]
            MATCH (a)-[*20]->(b) WITH b MATCH (b)-[*20]->(c) RETURN c               ; Match1 Match1
            """)
    void mergeMatches(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)--(b) WITH DISTINCT a, b MATCH (b)--(c) RETURN DISTINCT c            ; Match2 Distinct
            MATCH (a)--()--(b) WITH DISTINCT a, b MATCH (b)--(a) RETURN count(DISTINCT a) ; Match3 Aggregate
            MATCH (a)--(b) WITH DISTINCT a, b MATCH (b)--(c) RETURN count(*)              ; Match1 Distinct Match1 Aggregate
            MATCH (a)--()--(b) WITH DISTINCT b MATCH (b)--(c) RETURN DISTINCT c           ; Match2 Distinct Match1 Distinct
            MATCH (a)-[*1..3]-(b) WITH DISTINCT a, b MATCH (b)--(a) RETURN DISTINCT a     ; Match1 Distinct Match1 Distinct
            """)
    void mergeAcrossDistinct(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-[r]->(b) WITH a, r.time AS t WHERE t > 5 RETURN t          ; Match1/1 Project
            MATCH (a)-->(b) WITH a, count(*) AS n WHERE a.k = 1 AND n > 2 RETURN a ; Match1/1 Aggregate Filter
            MATCH (a) OPTIONAL MATCH (a)-->(b) WITH * WHERE a.k = 1 RETURN b     ; Match0/1 Apply[Match1]
            MATCH (a)-->(b) WITH a, a.k / b.k AS q WHERE q > 1 RETURN a          ; Match1/1 Project Filter
            MATCH (a) OPTIONAL MATCH (a)-->(b) WITH * WHERE b.k = 1 RETURN b     ; Match0 Apply[Match1] Filter
            MATCH (a)-->(b) WITH a LIMIT 3 WHERE a.k = 1 RETURN a                ; Match1 Slice Filter
            MATCH (a)-->(b) WITH DISTINCT a.k AS k WHERE k = 1 RETURN k          ; Match1 Project Distinct Filter
            MATCH (a)-->(b) WITH a, rand() AS r WHERE r < 0.5 RETURN r           ; Match1 Project Filter
            """)
    void pushFilterIntoMatch(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            UNWIND $ids AS k MATCH (a:P {id: k})-->(b) RETURN b                ; Unwind Seek Match1
            MATCH (a) WITH a MATCH (b:P)-->(c) WHERE b.id = a.ref RETURN c     ; Match0 Seek Match1
            UNWIND $ids AS k MATCH (a:P)-->(b) WHERE a.id > k RETURN b         ; Unwind Match1/1
            UNWIND $rows AS r WITH r.node AS a, r.k AS k MATCH (a)-->(b {id: k}) RETURN b ; Unwind Project Match1/1
            """)
    void seekAnchors(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            MATCH (a)-->(b) WHERE rand() < 0.5 RETURN b                        ; Match1 Filter
            UNWIND $ids AS k MATCH (a)-->(b) WHERE a.id < k + 1 RETURN b       ; Unwind Match1 Filter
            MATCH (a)-->(b) WHERE a.s =~ 'x' RETURN b                          ; Match1/1
            MATCH (a)-->(b) WHERE NOT EXISTS { (b)-->(a) } RETURN b            ; Match1/1
            """)
    void liftResiduals(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a) RETURN COUNT { (a)-->() } AS n                           ; Match0 RollUp[Match1] Project
            MATCH (a) WHERE size([(a)-->(b) | b]) > 1 RETURN a                 ; Match0 RollUp[Match1] Filter
            MATCH (a) RETURN CASE WHEN a.k > 0 THEN EXISTS { (a)-->() } END    ; Match0 Project RollUp[Match1] Project
            MATCH (a) RETURN [n IN [a] | COUNT { (n)-->() }]                   ; Match0 RollUp[Unwind Filter RollUp[Match1] Project] Project
            MATCH (a) RETURN COUNT { (a)-[*]->() } AS n                        ; Match0 Project
            """)
    void decorrelateSubquery(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-->(b) WITH a, b ORDER BY a RETURN count(*)         ; Match1 Aggregate
            MATCH (a)-->(b) WITH a, b ORDER BY a RETURN collect(b)       ; Match1 Sort Aggregate
            MATCH (a)-->(b) WITH a, b ORDER BY a RETURN a, count(*)      ; Match1 Sort Aggregate
            MATCH (a)-->(b) WITH a, b ORDER BY a SKIP 1 RETURN min(b)    ; Match1 Sort Slice Aggregate
            """)
    void removeUnobservedSort(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-[r]->(b) RETURN r ORDER BY r.w LIMIT 3                     ; RankedMatch1 Project TopSort Slice
            MATCH (a)-[r]->(b) RETURN DISTINCT r.w AS w ORDER BY w LIMIT 3       ; Match1 Project Distinct TopSort Slice
            MATCH (a)-[r]->(b) WHERE rand() < 0.5 RETURN r ORDER BY r.w LIMIT 3  ; Match1 Filter Project TopSort Slice
            MATCH (a)-[r]->(b) RETURN r ORDER BY r.w SKIP 3                      ; Match1 Project Sort Slice
            """)
    void pushTopK(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-[r]->(b) RETURN count(r)                                   ; false
            MATCH (a) OPTIONAL MATCH (a)-[r]->(b) RETURN a, count(r)             ; false
            MATCH (a)-[r]->(b) RETURN count(DISTINCT r)                          ; true
            UNWIND $list AS r RETURN count(r)                                    ; true
            MATCH (a) CALL (a) { OPTIONAL MATCH (a)-[r]->() RETURN r } RETURN count(r) ; true
            """)
    void countRowsForVariable(String query, boolean readsVariable) {
        assertThat(Plans.allRead(optimized(query)).contains("r")).isEqualTo(readsVariable);
    }

    private static Plan optimized(String query) {
        Query.Branch branch = Syntax.of(new Source(query)).query().branches().get(0);
        Binder binder = new Binder(branch, Binder.Alterations.NONE);
        return Optimizer.optimize(binder.bind(0, branch.clauses().size()).plan(), binder);
    }

    private static String planOf(String query) {
        return shape(((Plan.Produce) optimized(query)).input()).strip();
    }

    private static String shape(Plan plan) {
        if (!(plan instanceof Plan.Unary unary)) {
            return "";
        }
        String name = plan.getClass().getSimpleName();
        if (plan instanceof Plan.Match match) {
            int conditions = match.graph().conditions().size();
            name = (match.top() == null ? "" : "Ranked")
                    + name
                    + match.graph().steps().size()
                    + (conditions == 0 ? "" : "/" + conditions);
        } else if (plan instanceof Plan.Sort sort && !sort.top().isEmpty()) {
            name = "TopSort";
        } else if (plan.children().size() == 2) {
            name += "[" + shape(plan.children().get(1)).strip() + "]";
        }
        return shape(unary.input()) + " " + name;
    }
}
