package wcoj.procedures.operator;

import java.util.ArrayList;
import java.util.List;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.procedures.host.Charge;

/** A list value that counts against the transaction's memory as it grows. */
final class ListBuilder {
    /** A reference, and as much again for the array's room to grow. */
    private static final int ELEMENT_BYTES = 8;

    private final Charge charge;
    private final List<AnyValue> elements = new ArrayList<>();

    ListBuilder(Charge charge) {
        this.charge = charge;
    }

    void add(AnyValue value, long times) {
        charge.add(Charge.bytesOf(value) + ELEMENT_BYTES * Math.min(times, Integer.MAX_VALUE));
        if (times > Integer.MAX_VALUE - elements.size()) {
            throw new ArithmeticException("The list would have more elements than Java allows");
        }
        for (long i = 0; i < times; i++) {
            elements.add(value);
        }
    }

    AnyValue build() {
        return VirtualValues.fromList(elements);
    }
}
