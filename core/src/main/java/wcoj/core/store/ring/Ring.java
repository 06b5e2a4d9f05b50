package wcoj.core.store.ring;

import static wcoj.core.store.ring.Attribute.SOURCE;
import static wcoj.core.store.ring.Attribute.TARGET;
import static wcoj.core.store.ring.Attribute.TYPE;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.parallel.Team;
import wcoj.core.store.succinct.Range;
import wcoj.core.store.succinct.SortedColumn;
import wcoj.core.store.succinct.TreeShape;
import wcoj.core.store.succinct.WaveletMatrix;

/**
 * The dynamic Ring (Linker, 2023, sections 2.6 and 4.3), for a multiset of edges with ids. It takes the bits of a
 * source, type, target and id for each edge, and a few more. A leap, insert or delete takes O(log σ) bitvector steps.
 *
 * <p>Think of three tables, each sorted by one attribute and then by the next two around the cycle. Of each we keep the
 * first column, its head, and the last, its tail. A row's tail is its head in the table before, and rows with equal
 * tails keep their order there, so a rank leads from one table to the other.
 *
 * <p>The cycle runs type, source, target, against the thesis's direction. That makes a type's edges one range, sorted
 * by source and target, which is what a trie is decoded from. The ids stand in that order too, and a <em>position</em>
 * is a row of that table.
 */
@SuppressWarnings("EnumOrdinal") // The columns are arrays, for the sake of the leaps.
public final class Ring {
    /** Stands for an attribute that is not bound. */
    public static final int ANY = -1;

    private final SortedColumn[] heads;
    private final WaveletMatrix[] tails;
    private final WaveletMatrix ids;

    /** Both arrays are indexed by the attribute whose values they hold. */
    Ring(SortedColumn[] heads, WaveletMatrix[] tails, WaveletMatrix ids) {
        this.heads = heads;
        this.tails = tails;
        this.ids = ids;
    }

    /** About the bytes of a Ring that was built in bulk, given a bound on each kind of id. */
    public static long estimateBytes(long edges, long nodeLimit, long typeLimit, long idLimit) {
        long levels = 2L * bits(nodeLimit) + bits(typeLimit) + bits(idLimit);
        long counts = 2 * headBits(edges, nodeLimit) + headBits(edges, typeLimit);
        return (edges * levels + counts) * 23 / (20 * Byte.SIZE) + 128 * (levels + 8);
    }

    private static long headBits(long edges, long limit) {
        return edges + Math.min(limit, edges * (4 + bits(limit / (4 * edges + 1))));
    }

    private static int bits(long limit) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(limit - 1, 0));
    }

    /** A Ring that shares with this one whatever neither of them changes. */
    public Ring copy() {
        return new Ring(
                Arrays.stream(heads).map(SortedColumn::copy).toArray(SortedColumn[]::new),
                Arrays.stream(tails).map(WaveletMatrix::copy).toArray(WaveletMatrix[]::new),
                ids.copy());
    }

    public int size() {
        return ids.size();
    }

    /** One more than the largest id, or 0. */
    public int idLimit() {
        return ids.maximum() + 1;
    }

    /**
     * The smallest value of an attribute that is at least the given one, among the edges that agree with the other two
     * attributes, each of which may be {@link #ANY}. Returns -1 if there is none. The wanted attribute's own argument
     * is ignored.
     */
    public int leap(Attribute wanted, int atLeast, int source, int type, int target) {
        Attribute after = wanted.next();
        Attribute before = wanted.previous();
        int afterValue = after.of(source, type, target);
        int beforeValue = before.of(source, type, target);
        if (afterValue != ANY) {
            Range rows = beforeValue == ANY ? head(after).range(afterValue) : rows(after, afterValue, beforeValue);
            return tail(wanted).nextValue(rows.from(), rows.to(), atLeast);
        }
        int row = head(wanted).range(atLeast).from();
        if (beforeValue != ANY) {
            row = tail(before).indexOf(beforeValue, row);
        }
        return row < 0 || row == size() ? -1 : head(wanted).get(row);
    }

    /** The targets of a source's edges of one type. */
    public Adjacency targets(int source, int type) {
        return new Adjacency(tail(TARGET), rows(TYPE, type, source));
    }

    /** The sources of a target's edges of one type. */
    public Adjacency sources(int type, int target) {
        return new Adjacency(tail(SOURCE), rows(TARGET, target, type));
    }

    /** Visits the ids of the parallel edges with these ends and this type. */
    public void forEachId(int source, int type, int target, IntConsumer action) {
        Range rows = rows(TYPE, type, source);
        Range parallel = tail(TARGET).sortedRange(target, rows.from(), rows.to());
        for (int position = parallel.from(); position < parallel.to(); position++) {
            action.accept(ids.get(position));
        }
    }

    /** The positions of a type's edges. */
    public Range positions(int type) {
        return head(TYPE).range(type);
    }

    public StoredEdge edgeAt(int position) {
        return edgeAt(position, ids.get(position));
    }

    public @Nullable StoredEdge edge(int id) {
        int position = ids.indexOf(id, 0);
        return position < 0 ? null : edgeAt(position, id);
    }

    private StoredEdge edgeAt(int position, int id) {
        int type = head(TYPE).get(position);
        int bySource = tail(TYPE).select(type, position - positions(type).from());
        return new StoredEdge(id, head(SOURCE).get(bySource), type, tail(TARGET).get(position));
    }

    /** The sources of a type's edges, by position, and so ascending. */
    public int[] decodeSources(int type, Team team) {
        int[] rows = tail(TYPE).positions(type);
        head(SOURCE).getAll(rows, team);
        return rows;
    }

    /** The targets of a type's edges, by position. */
    public int[] decodeTargets(int type, Team team) {
        Range positions = positions(type);
        return tail(TARGET).decode(positions.from(), positions.to(), team);
    }

    /** The ids of a type's edges, by position. */
    public int[] decodeIds(int type, Team team) {
        Range positions = positions(type);
        return ids.decode(positions.from(), positions.to(), team);
    }

    /** All edges, with room for more. Whole columns decode several times faster than their types do one by one. */
    public EdgeTable decode(int capacity, Runnable check) {
        Team team = Team.alone(check);
        int[] allIds = Arrays.copyOf(ids.decode(0, size(), team), capacity);
        int[] targets = Arrays.copyOf(tail(TARGET).decode(0, size(), team), capacity);
        int[] sources = new int[capacity];
        int[] types = new int[capacity];
        for (int position = 0; position < size(); ) {
            int type = head(TYPE).get(position);
            int[] ofType = decodeSources(type, team);
            System.arraycopy(ofType, 0, sources, position, ofType.length);
            Arrays.fill(types, position, position + ofType.length, type);
            position += ofType.length;
        }
        return new EdgeTable(allIds, sources, types, targets, size());
    }

    /** Adds each node's number of edge ends to its counter. */
    public void tallyDegrees(int[] degrees) {
        head(SOURCE).tally(degrees);
        head(TARGET).tally(degrees);
    }

    /** No edge may have that id yet. */
    public void insert(int id, int source, int type, int target) {
        // Each step sorts by one more attribute. From the third table on, the rows are those of the whole edge.
        int roughlyBySource = back(SOURCE, source, head(TARGET).range(target).from());
        int position = back(TYPE, type, roughlyBySource);
        int byTarget = back(TARGET, target, position);
        int bySource = back(SOURCE, source, byTarget);
        ids.insert(position, id);
        tail(TARGET).insert(position, target);
        tail(SOURCE).insert(byTarget, source);
        tail(TYPE).insert(bySource, type);
        for (Attribute attribute : Attribute.values()) {
            head(attribute).insert(attribute.of(source, type, target));
        }
    }

    /** Returns whether there was an edge with that id. */
    public boolean delete(int id) {
        int position = ids.indexOf(id, 0);
        if (position >= 0) {
            deleteRow(TYPE, position);
        }
        return position >= 0;
    }

    /** Deletes every edge from or to a node. */
    public void deleteNode(int node) {
        for (Attribute end : new Attribute[] {SOURCE, TARGET}) {
            Range rows = head(end).range(node);
            for (int i = 0; i < rows.size(); i++) {
                deleteRow(end, rows.from());
            }
        }
    }

    private void deleteRow(Attribute table, int row) {
        int[] rows = new int[heads.length];
        rows[table.ordinal()] = row;
        for (Attribute other = table.previous(); other != table; other = other.previous()) {
            row = back(other, tail(other).get(row), row);
            rows[other.ordinal()] = row;
        }
        ids.delete(rows[TYPE.ordinal()]);
        for (Attribute attribute : Attribute.values()) {
            head(attribute).delete(rows[attribute.ordinal()]);
            tail(attribute.previous()).delete(rows[attribute.ordinal()]);
        }
    }

    /** The rows of an attribute's table that begin with two values. */
    private Range rows(Attribute table, int first, int second) {
        Range seconds = head(table.next()).range(second);
        int count = tail(table).count(first, seconds.from(), seconds.to());
        if (count == 0) {
            return Range.EMPTY;
        }
        int from = back(table, first, seconds.from());
        return new Range(from, from + count);
    }

    /** The row of an attribute's table for a row of the next table, if its tail were that value. */
    private int back(Attribute table, int value, int row) {
        return head(table).range(value).from() + tail(table).rank(value, row);
    }

    private SortedColumn head(Attribute attribute) {
        return heads[attribute.ordinal()];
    }

    private WaveletMatrix tail(Attribute attribute) {
        return tails[attribute.ordinal()];
    }

    /** Walks over every leaf. */
    public long bytes() {
        return Footprint.object(12)
                + 2 * Footprint.array(heads.length, Footprint.REFERENCE)
                + Arrays.stream(heads).mapToLong(SortedColumn::bytes).sum()
                + Arrays.stream(tails).mapToLong(WaveletMatrix::bytes).sum()
                + ids.bytes();
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(size());
        ids.write(out);
        for (Attribute attribute : Attribute.values()) {
            head(attribute).write(out);
            tail(attribute).write(out);
        }
    }

    /** Reads what {@link #write} wrote. The caller has made sure that the input is undamaged. */
    public static Ring read(DataInput in, TreeShape shape) throws IOException {
        int size = in.readInt();
        WaveletMatrix ids = WaveletMatrix.read(in, size, shape);
        SortedColumn[] heads = new SortedColumn[3];
        WaveletMatrix[] tails = new WaveletMatrix[3];
        for (int i = 0; i < heads.length; i++) {
            heads[i] = SortedColumn.read(in, size, shape);
            tails[i] = WaveletMatrix.read(in, size, shape);
        }
        return new Ring(heads, tails, ids);
    }
}
