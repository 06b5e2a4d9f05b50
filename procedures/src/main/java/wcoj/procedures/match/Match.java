package wcoj.procedures.match;

import wcoj.procedures.compile.Layout;

/** Stands for {@code weight} matches that agree on the variables which were asked for. Only those ids are valid. */
public final class Match {
    final Layout layout;
    final int[] nodes;
    final int[] edges;
    private final long weight;

    Match(Layout layout, int[] nodes, int[] edges, long weight) {
        this.layout = layout;
        this.nodes = nodes;
        this.edges = edges;
        this.weight = weight;
    }

    public long weight() {
        return weight;
    }

    /** The sum of two counts. Throws rather than wrap; the largest long stands for all beyond it. */
    public static long sum(long count, long more) {
        if (count >= Long.MAX_VALUE - more) {
            throw new ArithmeticException("The count does not fit in 64 bits");
        }
        return count + more;
    }
}
