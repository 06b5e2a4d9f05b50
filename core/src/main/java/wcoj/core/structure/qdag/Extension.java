package wcoj.core.structure.qdag;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operand extended to all attributes of a formula. Nothing is copied: each quadrant of the formula is mapped to the
 * one that it lies over. For an operand of up to three attributes, a table gives a node's extended quadrants outright.
 */
final class Extension extends Gate {
    private static final int MAX_TABLED_ARITY = 3;

    final Operand operand;

    /** Where cells keep the operand's node. */
    final int place;

    /** For each quadrant of the formula, that of the operand. */
    final int[] mapping;

    private final int arity;
    private final int words;

    /** By the operand's quadrants and then by word; empty for a higher arity. */
    private final long[] table;

    /** Made when an estimate is first asked for. */
    private @Nullable Summaries counts;

    Extension(Operand operand, int place, int arity, int[] mapping) {
        this.operand = operand;
        this.place = place;
        this.arity = arity;
        this.mapping = mapping;
        words = Math.max(1, mapping.length / Long.SIZE);
        table = new long[arity <= MAX_TABLED_ARITY ? words << (1 << arity) : 0];
        Arrays.setAll(table, entry -> spread(entry / words, 0, entry % words));
    }

    @Override
    void evaluate(Cell cell, int word) {
        int node = cell.nodes[place];
        if (node == Quadtree.NONE) {
            some = 0;
            all = 0;
            return;
        }
        int levels = cell.levels;
        if (table.length > 0) {
            some = table[(int) operand.some(node, levels, 0) * words + word];
            all = levels == 1 ? some : table[(int) operand.all(node, levels, 0) * words + word];
            return;
        }
        some = 0;
        all = 0;
        for (int own = 0; own < Quadrants.words(arity); own++) {
            some |= spread(operand.some(node, levels, own), own, word);
            all |= levels == 1 ? some : spread(operand.all(node, levels, own), own, word);
        }
    }

    @Override
    double estimate(Cell cell, Estimator estimator) {
        int node = cell.nodes[place];
        if (node == Quadtree.NONE) {
            return 0;
        }
        if (!(operand instanceof StoredOperand stored)) {
            return super.estimate(cell, estimator);
        }
        if (counts == null) {
            counts = new Summaries(stored, Quadtree::length);
        }
        double points = counts.of(node, cell.levels);
        return estimator == Estimator.DENSITY ? Math.scalb(points, -arity * cell.levels) : points;
    }

    /** The quadrants of one word of the formula that lie over these quadrants of one word of the operand. */
    private long spread(long quadrants, int ownWord, int word) {
        long spread = 0;
        for (int bit = 0; quadrants != 0 && bit < Math.min(Long.SIZE, mapping.length); bit++) {
            int own = mapping[word * Long.SIZE + bit];
            if (own >>> Quadrants.PER_WORD == ownWord) {
                spread |= (quadrants >>> own & 1) << bit;
            }
        }
        return spread;
    }
}
