package wcoj.procedures.match;

import wcoj.core.graph.engine.Partition;

/** One of {@code of} disjoint shares of the matches. A match belongs where its first node does. */
public record Share(int index, int of) {
    public static final Share WHOLE = new Share(0, 1);

    /** Whether the join would have put the match into this share. The match must come with every id. */
    public boolean holds(Match match) {
        return of == 1 || Partition.shareOf(match.nodes[0], of) == index;
    }
}
