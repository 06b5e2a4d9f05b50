package wcoj.procedures.operator;

import java.util.ArrayList;
import java.util.List;
import wcoj.procedures.host.Charge;

/** A list of rows that counts against the transaction's memory. */
final class RowBuffer {
    private final Charge charge;
    private final List<Row> rows = new ArrayList<>();
    private long bytes;

    RowBuffer(Charge charge) {
        this.charge = charge;
    }

    void add(Row row) {
        long more = row.bytesAfter(rows.isEmpty() ? null : rows.get(rows.size() - 1));
        charge.add(more);
        bytes += more;
        rows.add(row);
    }

    /** The list itself, which may be sorted. */
    List<Row> rows() {
        return rows;
    }

    long bytes() {
        return bytes;
    }

    void clear() {
        rows.clear();
        charge.release(bytes);
        bytes = 0;
    }
}
