package wcoj.mirror.column;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** The values of one property key, by node or relationship id. An id that is not in use has no value. */
public interface Property {
    Kind kind(int id);

    /** Defined only where the kind is {@link Kind#LONG}. */
    long longValue(int id);

    /** Defined only where the kind is {@link Kind#DOUBLE}. */
    double doubleValue(int id);

    /** The bytes of a string, if they are at hand and Neo4j holds it in UTF-8. They must not be changed. */
    default byte @Nullable [] utf8(int id) {
        return null;
    }

    /** The value as Neo4j holds it, or {@link Values#NO_VALUE}. May allocate for a number or a string. */
    Value value(int id);

    /** Null unless all values are at hand, and are numbers with such a range. */
    default @Nullable NumberRange range() {
        return null;
    }

    /** Null unless all values are at hand, and any two of them compare. */
    default @Nullable Ranks ranks() {
        return null;
    }

    /** Tells how a value can be read without allocation. */
    enum Kind {
        ABSENT,
        /** An integer of any width. */
        LONG,
        /** A float or a double. */
        DOUBLE,
        OTHER;

        static Kind of(Value value) {
            if (value instanceof IntegralValue) {
                return LONG;
            }
            if (value instanceof FloatingPointValue) {
                return DOUBLE;
            }
            return Values.NO_VALUE.equals(value) ? ABSENT : OTHER;
        }
    }
}
