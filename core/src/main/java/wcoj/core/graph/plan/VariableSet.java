package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.List;

/** Sets of node variables as the bits of an {@code int}. */
public final class VariableSet {
    private VariableSet() {}

    public static boolean has(int set, int variable) {
        return (set >>> variable & 1) != 0;
    }

    public static boolean within(int set, int other) {
        return (set & ~other) == 0;
    }

    /** The variables below {@code count}. */
    static int first(int count) {
        return (int) ((1L << count) - 1);
    }

    /** The members, in rising order. */
    public static int[] of(int set) {
        int[] members = new int[Integer.bitCount(set)];
        for (int i = 0, rest = set; rest != 0; rest &= rest - 1) {
            members[i++] = Integer.numberOfTrailingZeros(rest);
        }
        return members;
    }

    static int setOf(List<Integer> variables) {
        int set = 0;
        for (int variable : variables) {
            set |= 1 << variable;
        }
        return set;
    }

    static List<Integer> list(int set) {
        return Arrays.stream(of(set)).boxed().toList();
    }
}
