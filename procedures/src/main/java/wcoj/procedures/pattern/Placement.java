package wcoj.procedures.pattern;

/** How much of a condition the join takes, from most to least. */
public enum Placement {
    DECIDED_IN_JOIN,
    /** Its arithmetic may fail, so the join only drops what is surely false, and the rest is checked again. */
    PRUNES_JOIN,
    AFTER_JOIN
}
