package wcoj.procedures.aggregate;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import wcoj.core.pattern.Variables;

/** For each of some numbers, the ids that one match gave to some variables. Values are read from those when they are due. */
final class Witnesses {
    private final int[] nodeVariables;
    private final int[] edgeVariables;
    private final int width;
    private final Ledger ledger;
    private int[] ids = IntArrays.EMPTY_ARRAY;

    Witnesses(Variables variables, Ledger ledger) {
        this.ledger = ledger;
        nodeVariables =
                IntStream.range(0, Integer.SIZE).filter(variables::hasNode).toArray();
        edgeVariables = IntStream.range(0, Long.SIZE).filter(variables::hasEdge).toArray();
        width = nodeVariables.length + edgeVariables.length;
    }

    void set(int number, int[] nodes, int[] edges) {
        int at = Math.multiplyExact(number, width);
        if (at + width > ids.length) {
            int length = Math.multiplyExact(2, at + width);
            ledger.add((long) Integer.BYTES * (length - ids.length));
            ids = Arrays.copyOf(ids, length);
        }
        for (int variable : nodeVariables) {
            ids[at++] = nodes[variable];
        }
        for (int variable : edgeVariables) {
            ids[at++] = edges[variable];
        }
    }

    void load(int number, int[] nodes, int[] edges) {
        int at = number * width;
        for (int variable : nodeVariables) {
            nodes[variable] = ids[at++];
        }
        for (int variable : edgeVariables) {
            edges[variable] = ids[at++];
        }
    }
}
