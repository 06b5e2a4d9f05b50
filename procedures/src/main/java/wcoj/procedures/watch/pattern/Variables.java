package wcoj.procedures.watch.pattern;

/** A set of node variables and edge variables, a bit for each. */
public record Variables(long nodes, long edges) {
    static final Variables NONE = new Variables(0, 0);

    Variables plus(Variables other) {
        return new Variables(nodes | other.nodes, edges | other.edges);
    }

    /** The variables of a mask, ascending. */
    public static int[] of(long mask) {
        int[] variables = new int[Long.bitCount(mask)];
        long rest = mask;
        for (int i = 0; i < variables.length; i++, rest &= rest - 1) {
            variables[i] = Long.numberOfTrailingZeros(rest);
        }
        return variables;
    }

    public static boolean has(long mask, int variable) {
        return (mask >>> variable & 1) != 0;
    }
}
