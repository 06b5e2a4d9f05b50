package wcoj.core.store.succinct;

/**
 * The values that ranges of several wavelet matrices have in common, found by descending all ranges together and
 * leaving a branch as soon as one of them is empty there (Gagie, Navarro and Puglisi, 2012). It visits no more nodes
 * than leaps would, and none twice, where each leap starts again at the root. For one thread.
 */
public final class JointDescent {
    private static final int MAX_DEPTH = Integer.SIZE + 1;

    private final WaveletMatrix[] matrices;

    /** The branches that are still to visit, the lowest values on top: their first value, height, and ranges. */
    private final int[] firsts = new int[MAX_DEPTH];

    private final int[] heights = new int[MAX_DEPTH];
    private final int[][] bounds;
    private int top = -1;
    private int visits;

    public JointDescent(int ranges) {
        matrices = new WaveletMatrix[ranges];
        bounds = new int[MAX_DEPTH + 1][2 * ranges];
    }

    /** Sets one of the ranges. Set them all, and then {@link #start}. */
    public void set(int index, WaveletMatrix matrix, Range range) {
        matrices[index] = matrix;
        bounds[0][2 * index] = range.from();
        bounds[0][2 * index + 1] = range.to();
    }

    public void start() {
        firsts[0] = 0;
        heights[0] = 0;
        for (WaveletMatrix matrix : matrices) {
            heights[0] = Math.max(heights[0], matrix.height());
        }
        top = isEmpty(bounds[0]) ? -1 : 0;
    }

    /** The smallest common value that is at least the given one, or -1. Arguments must not fall. */
    public int next(int atLeast) {
        while (top >= 0) {
            if (firsts[top] + (1L << heights[top]) <= atLeast) {
                top--;
            } else if (heights[top] == 0) {
                return firsts[top];
            } else {
                split();
            }
        }
        return -1;
    }

    /** How many ranges were split since this was last called. */
    public int takeVisits() {
        int taken = visits;
        visits = 0;
        return taken;
    }

    /** Replaces the top branch by its ones, and above them its zeros, as far as they have common values. */
    private void split() {
        int level = heights[top] - 1;
        int first = firsts[top];
        int[] ones = bounds[top];
        int[] zeros = bounds[top + 1];
        for (int i = 0; i < matrices.length; i++) {
            matrices[i].split(level, ones, zeros, 2 * i);
        }
        visits += matrices.length;
        if (isEmpty(ones)) {
            bounds[top] = zeros;
            bounds[top + 1] = ones;
            top--;
        } else {
            firsts[top] = first | 1 << level;
            heights[top] = level;
        }
        if (!isEmpty(zeros)) {
            firsts[++top] = first;
            heights[top] = level;
        }
    }

    private static boolean isEmpty(int[] ranges) {
        for (int i = 0; i < ranges.length; i += 2) {
            if (ranges[i] == ranges[i + 1]) {
                return true;
            }
        }
        return false;
    }
}
