package wcoj.core.structure.qdag;

/** A cursor over the tuples of a formula, which starts before the first. Each comes once. For one thread. */
public abstract sealed class Points permits Backtracking, OptimalOrder {
    /** The current tuple. The cell may be reused for the next. */
    Cell point = new Cell(0, 0);

    /** Evaluates as much of the formula as it takes to find one more tuple. */
    public abstract boolean next();

    /** The value of the attribute that has this place in {@link Formula#attributes}. */
    public final int get(int column) {
        return point.corner[column];
    }
}
