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
            MATCH (a)-[*1..2]-(b) WITH DISTINCT a, b MATCH (b)--(a) RETURN DISTINCT a     ; Match1 Distinct Match1 Distinct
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
            MATCH (a) RETURN COUNT { (a)-[r*2]->(), ()-[r*2]->() } AS n       ; Match0 Project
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

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-[*1..5]->(b) RETURN DISTINCT b                                     ; Paths Distinct
            MATCH p = (a)-[*2..4]->(a) RETURN p                                          ; Paths
            MATCH (a)-[r*2..4]->(a) WHERE last(r).t - r[0].t < 5 RETURN count(*)         ; Paths/1 Aggregate
            MATCH (a {id: 1})-[h:H]->(b), (b)-[:R*]->(c) RETURN c                        ; Match1/1 Paths
            MATCH (a)-[*1..5]->(b) RETURN count(*)                                       ; Match1 Aggregate
            MATCH (a)-[*1..2]->(b) RETURN DISTINCT b                                     ; Match1 Distinct
            """)
    void searchPaths(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    /** {@code Paths/1} decides one condition, and {@code Paths~1} only prunes by one. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            all(i IN range(0, size(r) - 2) WHERE r[i].t < r[i + 1].t)                    ; Paths/1
            all(i IN range(1, length(p) - 1) WHERE r[i].x >= 0.8 * r[i - 1].x)           ; Paths/1
            all(e IN r WHERE e.t <= r[0].t + 60) AND r[-1].t < 9                         ; Paths/2
            none(n IN nodes(p) WHERE n:Closed) AND length(p) <= 9                        ; Paths/2
            size(apoc.coll.toSet(nodes(p))) = size(nodes(p)) - 1                         ; Paths/1
            COUNT { UNWIND nodes(p)[1..] AS n RETURN DISTINCT n } = length(p)            ; Paths/1
            all(n IN tail(nodes(p)) WHERE single(m IN tail(nodes(p)) WHERE m = n))       ; Paths/1
            reduce(s = r[0].t, e IN tail(r) | CASE WHEN s < e.t THEN e.t END) IS NOT NULL ; Paths~1 Filter
            all(i IN range(0, size(r) - 3) WHERE r[i].t < r[i + 1].t)                    ; Paths Filter
            any(e IN r WHERE e.t > 5)                                                    ; Paths Filter
            size(apoc.coll.toSet(nodes(p))) = size(nodes(p)) - 2                         ; Paths Filter
            """)
    void pushFilterIntoPaths(String condition, String plan) {
        assertThat(planOf("MATCH p = (a)-[r*]->(a) WITH p, r WHERE " + condition + " RETURN p"))
                .isEqualTo(plan);
    }

    /** What the topmost aggregate inside a join knows: how many conditions on its groups, and how many sort keys. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-[r]->(b) RETURN a.k, sum(r.w * 2)                                      ; 0/0
            MATCH (a)-->(b) WITH a, count(*) AS n WHERE n > 2 AND n < 9 RETURN a             ; 2/0
            MATCH (a)-->(b) WITH a, count(*) AS n WHERE n > 2 RETURN a ORDER BY n, a LIMIT 3 ; 1/2
            MATCH (a)-->(b) WITH a, count(*) AS n LIMIT 9 WHERE n > 2 RETURN a               ; 0/0
            MATCH (a)-->(b) WITH a, count(*) AS n RETURN a ORDER BY n                        ; 0/0
            MATCH (a)-->(b) WITH a, 1 / b.k AS unread RETURN a, count(*)                     ; none
            MATCH (a)-->(b) WITH a, b LIMIT 9 RETURN a, count(*)                             ; none
            UNWIND $list AS k MATCH (a)-->(b) RETURN k, count(*)                             ; none
            WITH rand() AS r MATCH (a)-->(b) RETURN a, count(*)                              ; none
            """)
    void pushAggregateAndSelectionIntoMatch(String query, String known) {
        assertThat(Plans.operators(optimized(query))
                        .filter(Plan.InJoin.class::isInstance)
                        .map(plan -> ((Plan.InJoin) plan).grouping())
                        .map(grouping -> grouping.conditions().size() + "/"
                                + grouping.order().size())
                        .findFirst()
                        .orElse("none"))
                .isEqualTo(known);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)-->(b) RETURN a, size(collect(DISTINCT b))                                    ; false
            MATCH (a)-->(b) WITH a, collect(b) AS bs WHERE size(bs) > 1 RETURN a, size(bs)         ; false
            MATCH (a)-->(b) WITH a, collect(b) AS bs WHERE size(bs) > 1 RETURN a, bs               ; true
            RETURN COLLECT { MATCH (a) WITH a.k AS k, collect(a) AS bs WHERE size(bs) > 1 RETURN bs } ; true
            """)
    void countForSizeOfList(String query, boolean collects) {
        assertThat(Plans.operators(optimized(query))
                        .anyMatch(plan -> plan instanceof Plan.Aggregate aggregate && aggregate.collects()))
                .isEqualTo(collects);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (m)-->()-->(p) WITH DISTINCT m, p MATCH (p)-->(t) WHERE NOT (m)-->(t) RETURN t  ; Match2 Distinct Match1/1
            MATCH (p) OPTIONAL MATCH (m)-->(p) MATCH (p)-->(t) WHERE NOT (m)-->(t) RETURN t       ; Match0 Apply[Match1] Match1 RollUp[Match1] Filter
            """)
    void bindNodesOfSubqueries(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MATCH (a)((x)-->(y)){4}(a) RETURN a                          ; Match4 Project
            MATCH (a)((x)-[r]->(y:L)<--() WHERE r.w > 0){2}(b) RETURN r  ; Match4/1 Project
            MATCH (a)((x)-->(y)){3,4}(a) RETURN a                        ; Paths
            MATCH (a)((x)-->(y)){7}(a) RETURN a                          ; Paths
            """)
    void unrollGroups(String query, String plan) {
        assertThat(planOf(query)).isEqualTo(plan);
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
        if (plan instanceof Plan.InJoin) {
            return shape(unary.input());
        }
        String name = plan.getClass().getSimpleName();
        if (plan instanceof Plan.Match match) {
            int conditions = match.graph().conditions().size();
            name = (match.top() == null ? "" : "Ranked")
                    + name
                    + match.graph().steps().size()
                    + (conditions == 0 ? "" : "/" + conditions);
        } else if (plan instanceof Plan.Paths paths) {
            int decided = paths.graph().conditions().size();
            int pruning = paths.graph().pruning().size();
            name += (decided == 0 ? "" : "/" + decided) + (pruning == 0 ? "" : "~" + pruning);
        } else if (plan instanceof Plan.Sort sort && !sort.top().isEmpty()) {
            name = "TopSort";
        } else if (plan.children().size() == 2) {
            name += "[" + shape(plan.children().get(1)).strip() + "]";
        }
        return shape(unary.input()) + " " + name;
    }
}
