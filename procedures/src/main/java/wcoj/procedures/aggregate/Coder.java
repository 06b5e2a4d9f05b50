package wcoj.procedures.aggregate;

/** Gives each match an integer, the same for two matches just if Cypher takes their values of a term for one. */
@FunctionalInterface
interface Coder {
    /** The code of null. */
    int NULL = Integer.MIN_VALUE;

    /** Serves any thread. {@code ledger} is that thread's. */
    int code(int[] nodes, int[] edges, Ledger ledger);
}
