package wcoj.core.structure.qdag;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Walks a formula depth first: in Morton order, or with each cell's quadrants by falling priority. Holds at most
 * 2<sup>d</sup> cells for each level, and reuses them.
 */
final class Backtracking extends Points implements Circuit.Visitor {
    private static final Comparator<Cell> RISING = (first, second) -> Double.compare(first.priority, second.priority);

    private final Circuit circuit;
    private final Effort effort;
    private @Nullable Priority priority;

    /** Takes over once so many cells in a row have given no point. */
    private @Nullable Priority reserve;

    private long patience = Long.MAX_VALUE;

    /** The cells that wait, the next one last. Those from {@code size} on are spare. */
    private Cell[] stack = {};

    private int size;

    Backtracking(Circuit circuit, @Nullable Priority priority, Effort effort) {
        this.circuit = circuit;
        this.priority = priority;
        this.effort = effort;
        point = circuit.newCell();
    }

    /** Takes over a cell, whose points come next. */
    Backtracking from(Cell cell) {
        spare();
        stack[size++] = cell;
        return this;
    }

    /** Makes a walk in Morton order turn to a priority when so many cells in a row give no point. */
    Backtracking steeredAfter(long barrenCells, Priority later) {
        patience = barrenCells;
        reserve = later;
        return this;
    }

    @Override
    public boolean next() {
        for (long barren = 0; size > 0; barren++) {
            if (barren == patience && reserve != null) {
                steer(reserve);
            }
            Cell cell = stack[--size];
            stack[size] = point;
            point = cell;
            if (priority != null && !priority.admits(cell.priority)) {
                continue;
            }
            if (cell.levels == 0) {
                return true;
            }
            int first = size;
            circuit.open(cell, this);
            reverse(first);
            if (priority != null && size - first > 1) {
                ObjectArrays.stableSort(stack, first, size, RISING);
            }
        }
        return false;
    }

    @Override
    public void accept(int quadrant, boolean full) {
        Cell child = spare();
        if (priority == null && point.levels == 1) {
            Circuit.locate(point, quadrant, child);
        } else {
            circuit.descend(point, quadrant, full, child);
        }
        if (priority != null) {
            child.priority = priority.of(child);
        }
        size += priority == null || priority.admits(child.priority) ? 1 : 0;
    }

    /** The waiting cells are disjoint, so they may be opened in any order. */
    private void steer(Priority from) {
        priority = from;
        reserve = null;
        for (int i = 0; i < size; i++) {
            stack[i].priority = from.of(stack[i]);
        }
        ObjectArrays.stableSort(stack, 0, size, RISING);
    }

    private Cell spare() {
        if (size == stack.length) {
            effort.allocate((size + 1) * point.bytes());
            stack = Arrays.copyOf(stack, 2 * size + 1);
            for (int i = size; i < stack.length; i++) {
                stack[i] = circuit.newCell();
            }
        }
        return stack[size];
    }

    private void reverse(int from) {
        for (int low = from, high = size - 1; low < high; low++, high--) {
            Cell cell = stack[low];
            stack[low] = stack[high];
            stack[high] = cell;
        }
    }
}
