package wcoj.procedures.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Some rows of an input, and the distinct arguments that a subplan has to be run on for them. */
final class Batch {
    final List<Row> rows;

    /** The first row of each argument. */
    final List<Row> arguments = new ArrayList<>();

    /** For each row the place of its argument, or -1 if it needs no run. */
    final IntArrayList argumentOf = new IntArrayList();

    /** For each argument its last row, and for each row the one before it with the same argument, or -1. */
    final IntArrayList lastRow = new IntArrayList();

    final IntArrayList earlierRow = new IntArrayList();

    Batch(List<Row> rows) {
        this.rows = rows;
    }

    /** Notes the argument of the row that was added last. A place past the known ones starts a new argument. */
    void assign(int argument) {
        int row = argumentOf.size();
        if (argument == arguments.size()) {
            arguments.add(rows.get(row));
            lastRow.add(-1);
        }
        argumentOf.add(argument);
        earlierRow.add(argument < 0 ? -1 : lastRow.set(argument, row));
    }
}
