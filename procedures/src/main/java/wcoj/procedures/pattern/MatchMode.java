package wcoj.procedures.pattern;

/** What may occur twice in a match. Patterns nested in conditions always follow Cypher's rule. */
public enum MatchMode {
    /** Cypher's rule: no relationship twice in one clause. */
    DIFFERENT_RELATIONSHIPS,
    REPEATABLE_ELEMENTS,
    /** Cypher's rule, and no node under two variables, in whichever clauses they stand. */
    DIFFERENT_NODES
}
