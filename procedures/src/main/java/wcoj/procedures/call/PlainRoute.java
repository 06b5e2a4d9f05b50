package wcoj.procedures.call;

/** Who runs a plain query. */
public sealed interface PlainRoute permits PlainCall, PlainRoute.Declined {
    /** Neo4j does. */
    record Declined(String reason, Validity validity) implements PlainRoute {}

    /** For which calls of the text a reason holds. */
    enum Validity {
        ALWAYS,
        /** Those with like data and parameters. */
        LIKE_DATA,
        THIS_CALL
    }
}
