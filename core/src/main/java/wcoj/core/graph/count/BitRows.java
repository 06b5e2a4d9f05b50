package wcoj.core.graph.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.intersect.BitsetKernel;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Kernel;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.intersect.SortedRun;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.Source;
import wcoj.core.graph.plan.Sum;
import wcoj.core.graph.plan.VariableSet;

/**
 * Counts a dense pattern whose variables are all neighbours of the first one. The edges within that
 * {@link Neighbourhood} become matrices of bits, an intersection an AND, and the last variable a population count.
 */
final class BitRows implements Factor {
    private static final int MAX_WORDS = Neighbourhood.MAX_SIZE / Long.SIZE;

    /** If a mask has this many words that are not 0, reading whole rows is faster than picking those words. */
    private static final int MIN_DENSE_WORDS = 12;

    private final Meter meter;
    private final Neighbourhood neighbourhood;
    private final Factor onLists;
    private final int levels;

    /**
     * The different candidate sets that the first variable gives the levels. {@code startOf} has the index of each
     * level's set.
     */
    private final Candidates[] starts;

    private final int[] startOf;
    private final SortedRun[] runs;

    private final List<Matrix> kinds = new ArrayList<>();
    private final long[][] matrices;

    /** For a level and a later one, the matrices that lead from the one to the other. */
    private final int[][][] links;

    /** For a level and each later one, the candidates that the earlier levels leave. */
    private final long[][][] masks;

    private final int[] busyWords = new int[MAX_WORDS];
    private int words;

    private record Matrix(AdjacencyArray adjacency, int side) {}

    /**
     * Counts a chain of sums.
     *
     * @param allowed for each, what the first variable allows
     * @param onLists the same count, for a neighbourhood that is too large
     */
    BitRows(List<Sum> chain, List<Candidates> allowed, Factor onLists, Inputs inputs, Meter meter) {
        this.meter = meter;
        this.onLists = onLists;
        neighbourhood = new Neighbourhood(inputs.tries().nodeLimit(), meter);
        levels = chain.size();
        List<Candidates> distinct = allowed.stream().distinct().toList();
        starts = distinct.toArray(Candidates[]::new);
        startOf = allowed.stream().mapToInt(distinct::indexOf).toArray();
        runs = new SortedRun[starts.length];
        links = new int[levels][levels][];
        for (int level = 0; level < levels; level++) {
            for (int later = level + 1; later < levels; later++) {
                links[level][later] = linksOf(chain.get(level).variable(), chain.get(later), inputs, kinds);
            }
        }
        matrices = new long[kinds.size()][0];
        masks = new long[levels][levels][MAX_WORDS];
    }

    private static int[] linksOf(int from, Sum to, Inputs inputs, List<Matrix> kinds) {
        int side = VariableSet.has(to.after(), from) ? 1 : VariableSet.has(to.before(), from) ? -1 : 0;
        List<Matrix> wanted = to.sources().stream()
                .filter(source -> source.from() == from)
                .map(Source::view)
                .map(view -> new Matrix(inputs.adjacency(view), side))
                .toList();
        wanted.stream().filter(rows -> !kinds.contains(rows)).forEachOrdered(kinds::add);
        return wanted.stream().mapToInt(kinds::indexOf).toArray();
    }

    @Override
    public long value() {
        long size = 0;
        for (int i = 0; i < starts.length; i++) {
            runs[i] = starts[i].current();
            if (runs[i].size() == 0) {
                return 0;
            }
            size += runs[i].size();
        }
        if (size > Neighbourhood.MAX_SIZE) {
            return onLists.value();
        }
        meter.use(Kernel.AND_OF_ROWS);
        neighbourhood.reset(runs);
        words = neighbourhood.words();
        for (int i = 0; i < matrices.length; i++) {
            int length = neighbourhood.size() * words;
            if (matrices[i].length < length) {
                meter.charge((long) Long.BYTES * (2L * length - matrices[i].length));
                matrices[i] = new long[2 * length];
            }
            neighbourhood.write(kinds.get(i).adjacency(), kinds.get(i).side(), matrices[i]);
        }
        for (int level = 0; level < levels; level++) {
            neighbourhood.write(runs[startOf[level]], masks[0][level]);
        }
        return count(0);
    }

    private long count(int level) {
        long[] mine = masks[level][level];
        if (level == levels - 1) {
            return Arrays.stream(mine, 0, words).map(Long::bitCount).sum();
        }
        if (level == levels - 3 && words == 1 && isSingle(level, 1) && isSingle(level, 2) && isSingle(level + 1, 1)) {
            return countTriples(level);
        }
        if (level == levels - 2 && isSingle(level, 1)) {
            return countPairs(mine, matrices[links[level][level + 1][0]], masks[level][level + 1]);
        }
        long total = 0;
        for (int word = 0; word < words; word++) {
            for (long bits = mine[word]; bits != 0; bits &= bits - 1) {
                if (narrow(level, word << 6 | Long.numberOfTrailingZeros(bits))) {
                    total = Saturating.add(total, count(level + 1));
                }
            }
        }
        return total;
    }

    private boolean isSingle(int level, int distance) {
        return links[level][level + distance].length == 1;
    }

    /** The last three levels, where a row is one word: as it is around most nodes of a sparse graph. */
    private long countTriples(int level) {
        long[] toSecond = matrices[links[level][level + 1][0]];
        long[] toThird = matrices[links[level][level + 2][0]];
        long[] between = matrices[links[level + 1][level + 2][0]];
        long seconds = masks[level][level + 1][0];
        long thirds = masks[level][level + 2][0];
        int total = 0;
        for (long firsts = masks[level][level][0]; firsts != 0; firsts &= firsts - 1) {
            int first = Long.numberOfTrailingZeros(firsts);
            long allowed = thirds & toThird[first];
            for (long bits = seconds & toSecond[first]; bits != 0; bits &= bits - 1) {
                total += Long.bitCount(allowed & between[Long.numberOfTrailingZeros(bits)]);
            }
        }
        meter.add(Long.SIZE);
        return total;
    }

    /**
     * Binds a level to a member, and narrows the masks of the later levels. Returns whether each has a candidate left.
     */
    private boolean narrow(int level, int member) {
        meter.add((long) words * levels);
        for (int later = level + 1; later < levels; later++) {
            long[] before = masks[level][later];
            long[] after = masks[level + 1][later];
            if (links[level][later].length == 0) {
                System.arraycopy(before, 0, after, 0, words);
            }
            for (int link : links[level][later]) {
                long[] matrix = matrices[link];
                long any = 0;
                for (int word = 0; word < words; word++) {
                    after[word] = before[word] & matrix[member * words + word];
                    any |= after[word];
                }
                if (any == 0) {
                    return false;
                }
                before = after;
            }
        }
        return true;
    }

    /** How many edges of a matrix lead from one set to another. Words in which the second set is empty are skipped. */
    private long countPairs(long[] from, long[] matrix, long[] to) {
        int busy = 0;
        for (int word = 0; word < words; word++) {
            busyWords[busy] = word;
            busy += to[word] == 0 ? 0 : 1;
        }
        boolean dense = busy >= MIN_DENSE_WORDS && 2 * busy > words;
        int total = 0;
        int rows = 0;
        for (int word = 0; word < words; word++) {
            rows += Long.bitCount(from[word]);
            for (long bits = from[word]; bits != 0; bits &= bits - 1) {
                int row = (word << 6 | Long.numberOfTrailingZeros(bits)) * words;
                total += dense
                        ? BitsetKernel.CHOSEN.countCommon(matrix, row, to, 0, words)
                        : countBusy(matrix, row, to, busy);
            }
        }
        meter.add((long) rows * busy);
        return total;
    }

    private int countBusy(long[] matrix, int row, long[] mask, int busy) {
        int total = 0;
        for (int i = 0; i < busy; i++) {
            total += Long.bitCount(matrix[row + busyWords[i]] & mask[busyWords[i]]);
        }
        return total;
    }
}
