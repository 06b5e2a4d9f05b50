package wcoj.benchmarks.rival;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;

/**
 * One method for each pattern of the suite, on one thread: what a programmer who needed only that count would write.
 * Each counts the matches that use no self-loop, and then adds the few ways in which Cypher lets one take part.
 */
public final class Loops {
    private final int[][] out;
    private final int[][] in;
    private final boolean[] hasLoop;
    private final int[] looped;
    /** These are all zero between uses. */
    private final byte[] outMarks;

    private final byte[] inMarks;
    private final int[] table;

    private Loops(Adjacency graph) {
        out = graph.out;
        in = graph.in;
        hasLoop = graph.hasLoop;
        looped = graph.looped;
        outMarks = new byte[out.length];
        inMarks = new byte[out.length];
        table = new int[out.length];
    }

    /** Empty for a graph with parallel edges or types, which the loops were not written for. */
    public static Optional<Loops> of(Graph graph) {
        long pairs = graph.edges().stream()
                .filter(edge -> edge.type().equals(Graph.TYPE))
                .mapToLong(edge -> (long) edge.source() * graph.nodes().size() + edge.target())
                .distinct()
                .count();
        return pairs == graph.edges().size() ? Optional.of(new Loops(new Adjacency(graph))) : Optional.empty();
    }

    /** For a shape of {@link Shape#SUITE}. */
    public Trial trial(Shape shape) {
        LongSupplier count = switch (shape.name()) {
            case "cycle3" -> this::cycle3;
            case "triangle" -> this::triangle;
            case "diamond" -> this::diamond;
            case "cycle4" -> this::cycle4;
            case "clique4" -> this::clique4;
            default -> throw new IllegalArgumentException("No loops were written for " + shape.name());
        };
        return Trial.of(count::getAsLong);
    }

    /** Finds each cycle once, from its largest node, and counts its three rotations. */
    public long cycle3() {
        long count = 0;
        for (int a = 0; a < out.length; a++) {
            if (out[a].length == 0 || in[a].length == 0) {
                continue;
            }
            markBelow(in[a], a, inMarks, 1);
            for (int b : out[a]) {
                if (b > a) {
                    break;
                }
                count += probe(out[b], inMarks);
            }
            markBelow(in[a], a, inMarks, 0);
        }
        for (int a : looped) {
            mark(in[a], inMarks, 1);
            count += probe(out[a], inMarks); // a = b
            mark(in[a], inMarks, 0);
        }
        return 3 * count;
    }

    /** Intersects the targets of a and b for each edge between them, marking those of the larger node. */
    private long triangle() {
        long count = 0;
        for (int x = 0; x < out.length; x++) {
            if (out[x].length == 0) {
                continue;
            }
            mark(out[x], outMarks, 1);
            count += sharedTargets(out[x], x) + sharedTargets(in[x], x);
            if (hasLoop[x]) {
                count += probe(in[x], outMarks); // a = c
            }
            mark(out[x], outMarks, 0);
        }
        return count;
    }

    private long sharedTargets(int[] neighbours, int x) {
        long count = 0;
        for (int i = 0; i < neighbours.length && neighbours[i] < x; i++) {
            count += probe(out[neighbours[i]], outMarks);
        }
        return count;
    }

    /** For each edge from b to c, their shared sources times their shared targets. */
    private long diamond() {
        long count = 0;
        for (int x = 0; x < out.length; x++) {
            mark(out[x], outMarks, 1);
            mark(in[x], inMarks, 1);
            for (int i = 0; i < out[x].length && out[x][i] < x; i++) {
                int y = out[x][i];
                long sources = probe(in[y], inMarks);
                if (inMarks[y] == 0) {
                    count += sources == 0 ? 0 : sources * probe(out[y], outMarks);
                } else {
                    long targets = probe(out[y], outMarks);
                    int loops = (hasLoop[x] ? 1 : 0) + (hasLoop[y] ? 1 : 0);
                    count += 2 * sources * targets + loops * (sources + targets); // and a = c, or b = d
                }
            }
            for (int i = 0; i < in[x].length && in[x][i] < x; i++) {
                int y = in[x][i];
                long sources = outMarks[y] == 0 ? probe(in[y], inMarks) : 0;
                count += sources == 0 ? 0 : sources * probe(out[y], outMarks);
            }
            mark(out[x], outMarks, 0);
            mark(in[x], inMarks, 0);
        }
        return count;
    }

    /** From the largest node a, a table of the 2-paths to each c, summed over the 2-paths back. */
    private long cycle4() {
        long count = 0;
        int[] touched = new int[out.length + 1];
        for (int a = 0; a < out.length; a++) {
            if (out[a].length == 0 || in[a].length == 0 || in[a][0] > a) {
                continue;
            }
            int size = 0;
            for (int i = 0; i < out[a].length && out[a][i] < a; i++) {
                for (int c : out[out[a][i]]) {
                    if (c >= a) {
                        break;
                    }
                    touched[size] = c;
                    size += table[c]++ == 0 ? 1 : 0;
                }
            }
            for (int i = 0; size > 0 && i < in[a].length && in[a][i] < a; i++) {
                for (int c : in[in[a][i]]) {
                    count += table[c];
                }
            }
            for (int i = 0; i < size; i++) {
                table[touched[i]] = 0;
            }
            // Where c = a, the walk goes out to two different smaller nodes and back. Half its rotations start at a.
            markBelow(in[a], a, inMarks, 1);
            long mutual = probe(out[a], inMarks);
            markBelow(in[a], a, inMarks, 0);
            count += mutual * (mutual - 1) / 2;
        }
        return 4 * count + cycle4ThroughLoops();
    }

    /** A self-loop and a 3-cycle, or two self-loops and a mutual pair. */
    private long cycle4ThroughLoops() {
        long count = 0;
        for (int a : looped) {
            mark(in[a], inMarks, 1);
            for (int b : out[a]) {
                count += 4L * probe(out[b], inMarks) + (hasLoop[b] ? 2 * inMarks[b] : 0);
            }
            mark(in[a], inMarks, 0);
        }
        return count;
    }

    /** Renumbers the targets of a, and counts the triangles among them on rows of bits. */
    private long clique4() {
        long count = 0;
        long[] rows = new long[0];
        for (int[] targets : out) {
            if (targets.length < 3) {
                continue;
            }
            int words = (targets.length + 63) >>> 6;
            if (rows.length < targets.length * words) {
                rows = new long[2 * targets.length * words];
            }
            fillRows(targets, rows, words);
            count += triangles(rows, targets.length, words);
            Arrays.fill(rows, 0, targets.length * words, 0);
        }
        return count + clique4ThroughLoops();
    }

    private void fillRows(int[] targets, long[] rows, int words) {
        for (int i = 0; i < targets.length; i++) {
            table[targets[i]] = i + 1;
        }
        for (int b = 0; b < targets.length; b++) {
            for (int c : out[targets[b]]) {
                int bit = table[c] - 1;
                if (bit >= 0) {
                    rows[b * words + (bit >>> 6)] |= 1L << bit;
                }
            }
        }
        for (int target : targets) {
            table[target] = 0;
        }
    }

    private static long triangles(long[] rows, int size, int words) {
        long count = 0;
        for (int b = 0; b < size * words; b += words) {
            for (int word = 0; word < words; word++) {
                for (long bits = rows[b + word]; bits != 0; bits &= bits - 1) {
                    int c = (word * 64 + Long.numberOfTrailingZeros(bits)) * words;
                    for (int i = 0; i < words; i++) {
                        count += Long.bitCount(rows[b + i] & rows[c + i]);
                    }
                }
            }
        }
        return count;
    }

    /** With a = d: the edges among the nodes that a has edges both to and from. */
    private long clique4ThroughLoops() {
        long count = 0;
        for (int a : looped) {
            mark(in[a], inMarks, 1);
            for (int b : out[a]) {
                outMarks[b] = inMarks[b];
            }
            for (int b : out[a]) {
                count += outMarks[b] == 0 ? 0 : probe(out[b], outMarks);
            }
            mark(in[a], inMarks, 0);
            mark(out[a], outMarks, 0);
        }
        return count;
    }

    private static void mark(int[] nodes, byte[] marks, int value) {
        for (int node : nodes) {
            marks[node] = (byte) value;
        }
    }

    private static void markBelow(int[] nodes, int limit, byte[] marks, int value) {
        for (int i = 0; i < nodes.length && nodes[i] < limit; i++) {
            marks[nodes[i]] = (byte) value;
        }
    }

    private static int probe(int[] nodes, byte[] marks) {
        int found = 0;
        for (int node : nodes) {
            found += marks[node];
        }
        return found;
    }
}
