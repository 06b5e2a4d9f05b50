package wcoj.procedures.logical;

/** The plan of some clauses, and the names that are in scope after them. */
record Bound(Plan plan, Names names) {}
