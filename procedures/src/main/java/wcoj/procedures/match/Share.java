package wcoj.procedures.match;

import wcoj.core.graph.engine.Partition;

/** One of {@code of} disjoint shares of the matches. A match belongs where its first node does. */
public record Share(int index, int of) {
    public static final Share WHOLE = new Share(0, 1);

    /** The same share that the join would have given, for matches that come with every id. */
    public Opening takenFrom(Opening all) {
        return of == 1
                ? all
                : demand -> all.matches(demand).filter(match -> Partition.shareOf(match.nodes[0], of) == index);
    }
}
