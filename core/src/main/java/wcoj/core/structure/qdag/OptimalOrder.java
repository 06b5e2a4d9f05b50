package wcoj.core.structure.qdag;

import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Walks a formula by always opening the waiting cell of highest priority (Hjaltason and Samet, 1999). While the queue
 * is at its limit, the best cell is searched by {@link Backtracking} instead, so no result is lost and memory stays
 * bounded.
 */
final class OptimalOrder extends Points {
    private final Circuit circuit;
    private final Priority priority;
    private final Effort effort;
    private final Backtracking overflow;
    private final long capacity;

    /**
     * Among equals the smallest cell comes first. Else ties, which are the rule with integers, would go breadth first.
     */
    private final Queue<Cell> queue = new PriorityQueue<>((first, second) -> first.priority == second.priority
            ? first.levels - second.levels
            : Double.compare(second.priority, first.priority));

    OptimalOrder(Circuit circuit, Priority priority, Effort effort, long queueBytes) {
        this.circuit = circuit;
        this.priority = priority;
        this.effort = effort;
        overflow = new Backtracking(circuit, priority, effort);
        Cell root = circuit.root();
        capacity = queueBytes / root.bytes();
        offer(root);
    }

    @Override
    public boolean next() {
        while (!overflow.next()) {
            Cell cell = queue.poll();
            if (cell == null || !priority.admits(cell.priority)) {
                return false;
            }
            effort.release(cell.bytes());
            if (cell.levels == 0 || queue.size() >= capacity) {
                overflow.from(cell);
            } else {
                circuit.open(cell, (quadrant, full) -> offer(circuit.descend(cell, quadrant, full, circuit.newCell())));
            }
        }
        point = overflow.point;
        return true;
    }

    private void offer(Cell cell) {
        cell.priority = priority.of(cell);
        if (priority.admits(cell.priority)) {
            effort.allocate(cell.bytes());
            queue.add(cell);
        }
    }
}
