package wcoj.procedures.operator;

import java.util.List;
import wcoj.procedures.host.Cursor;

/** A physical operator. It may be opened any number of times. */
@FunctionalInterface
public interface Operator {
    /**
     * The rows for a batch of arguments. The rows of different arguments may come mixed, and each row belongs to its
     * reader, who may change it.
     */
    Cursor<Row> open(List<Row> arguments);
}
