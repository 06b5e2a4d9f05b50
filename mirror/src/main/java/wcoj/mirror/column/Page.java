package wcoj.mirror.column;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.ByteValue;
import org.neo4j.values.storable.DoubleValue;
import org.neo4j.values.storable.FloatValue;
import org.neo4j.values.storable.IntValue;
import org.neo4j.values.storable.LongValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.ShortValue;
import org.neo4j.values.storable.StringValue;
import org.neo4j.values.storable.UTF8StringValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import wcoj.core.memory.Footprint;
import wcoj.mirror.column.Property.Kind;

/**
 * The values of {@value #SIZE} consecutive ids. Each id takes a byte for its type; 4 more if the page has numbers and
 * all are integers that fit them, else 8; and a reference if the page has other values. Equal strings are held once.
 * Immutable.
 *
 * <p>A string keeps its encoding, because Neo4j orders two UTF-8 values by code points, and any other two strings by
 * UTF-16 units: U+1F600 comes after U+FF71 in the first order, and before it in the second.
 */
final class Page {
    static final int SHIFT = 10;
    static final int SIZE = 1 << SHIFT;

    private static final byte ABSENT = 0;
    private static final byte BYTE = 1;
    private static final byte SHORT = 2;
    private static final byte INT = 3;
    private static final byte LONG = 4;
    private static final byte FLOAT = 5;
    private static final byte DOUBLE = 6;
    private static final byte OTHER = 7;
    private static final Kind[] KINDS = {
        Kind.ABSENT, Kind.LONG, Kind.LONG, Kind.LONG, Kind.LONG, Kind.DOUBLE, Kind.DOUBLE, Kind.OTHER
    };

    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};
    private static final Object[] NO_VALUES = {};
    private static final int OVERHEAD_BYTES = 120;

    static final Page EMPTY = new Page(new byte[SIZE], NO_INTS, NO_LONGS, NO_VALUES, 0);

    private final byte[] types;
    private final int[] narrow;
    private final long[] wide;
    private final Object[] others;
    private final long bytes;
    private final @Nullable NumberRange range;
    private final boolean onlyText;

    private Page(byte[] types, int[] narrow, long[] wide, Object[] others, long bytes) {
        this.types = types;
        this.narrow = narrow;
        this.wide = wide;
        this.others = others;
        this.bytes = bytes;
        this.range = others.length > 0 ? null : rangeOfNumbers();
        this.onlyText =
                narrow.length + wide.length == 0 && Arrays.stream(others).allMatch(Page::isOrderedByBytes);
    }

    private static boolean isOrderedByBytes(@Nullable Object entry) {
        return entry == null
                || entry instanceof byte[]
                || (entry instanceof StringValue string
                        && string.stringValue().chars().allMatch(character -> character < Character.MIN_SURROGATE));
    }

    /** Whether all values are strings that Neo4j orders as their bytes in UTF-8. */
    boolean isText() {
        return onlyText;
    }

    private @Nullable NumberRange rangeOfNumbers() {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (int slot = 0; slot < SIZE; slot++) {
            if (types[slot] != ABSENT) {
                double value = kind(slot) == Kind.LONG ? (double) longValue(slot) : doubleValue(slot);
                if (Double.isNaN(value) || Double.compare(value, -0.0) == 0) {
                    return null;
                }
                min = Math.min(min, value);
                max = Math.max(max, value);
                whole &= value == Math.rint(value);
            }
        }
        return min > max ? NumberRange.EMPTY : new NumberRange(min, max, whole);
    }

    @Nullable
    NumberRange range() {
        return range;
    }

    /** A value on its way into a page. One in UTF-8 would double in use, so a page holds only the bytes of its text. */
    static Object entryOf(Value value) {
        return value instanceof UTF8StringValue text ? text.stringValue() : value;
    }

    /** From {@value #SIZE} {@linkplain #entryOf entries}, with {@link Values#NO_VALUE} where there is none. */
    static Page of(Object[] values) {
        byte[] types = new byte[SIZE];
        boolean hasNumbers = false;
        boolean needsWide = false;
        boolean hasOthers = false;
        for (int slot = 0; slot < SIZE; slot++) {
            types[slot] = typeOf(values[slot]);
            hasOthers |= types[slot] == OTHER;
            if (values[slot] instanceof NumberValue number) {
                hasNumbers = true;
                needsWide |= types[slot] >= FLOAT || number.longValue() != (int) number.longValue();
            }
        }
        if (!hasNumbers && !hasOthers) {
            return EMPTY;
        }
        int[] narrow = hasNumbers && !needsWide ? new int[SIZE] : NO_INTS;
        long[] wide = needsWide ? new long[SIZE] : NO_LONGS;
        for (int slot = 0; slot < SIZE; slot++) {
            if (values[slot] instanceof NumberValue number) {
                if (!needsWide) {
                    narrow[slot] = (int) number.longValue();
                } else {
                    wide[slot] = types[slot] >= FLOAT
                            ? Double.doubleToRawLongBits(number.doubleValue())
                            : number.longValue();
                }
            }
        }
        Object[] others = hasOthers ? new Object[SIZE] : NO_VALUES;
        long bytes = OVERHEAD_BYTES + SIZE + 4L * narrow.length + 8L * wide.length;
        return new Page(types, narrow, wide, others, hasOthers ? bytes + fill(others, values, types) : bytes);
    }

    /** Returns the bytes that the array and its values take. */
    private static long fill(Object[] others, Object[] entries, byte[] types) {
        Map<Object, Object> strings = new HashMap<>();
        long bytes = Footprint.array(SIZE, Footprint.REFERENCE);
        for (int slot = 0; slot < SIZE; slot++) {
            Object entry = entries[slot];
            Object shared = null;
            if (entry instanceof String text) {
                shared = strings.get(text);
                if (shared == null) {
                    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
                    strings.put(text, encoded);
                    bytes += Footprint.array(encoded.length, 1);
                    shared = encoded;
                }
            } else if (entry instanceof StringValue text) {
                shared = strings.putIfAbsent(text, entry);
                bytes += shared == null ? Footprint.object(8) + stringBytes(text.stringValue()) : 0;
            } else if (types[slot] == OTHER) {
                bytes += ((Value) entry).estimatedHeapUsage();
            } else {
                continue;
            }
            others[slot] = shared == null ? entry : shared;
        }
        return bytes;
    }

    /** A string and its array. Neo4j's own estimate counts two bytes for every character. */
    private static long stringBytes(String text) {
        boolean latin1 = text.chars().allMatch(character -> character <= 0xFF);
        return Footprint.object(10) + Footprint.array(text.length(), latin1 ? 1 : 2);
    }

    private static byte typeOf(Object value) {
        if (value instanceof LongValue) {
            return LONG;
        } else if (value instanceof DoubleValue) {
            return DOUBLE;
        } else if (value instanceof IntValue) {
            return INT;
        } else if (value instanceof FloatValue) {
            return FLOAT;
        } else if (value instanceof ShortValue) {
            return SHORT;
        } else if (value instanceof ByteValue) {
            return BYTE;
        }
        return Values.NO_VALUE.equals(value) ? ABSENT : OTHER;
    }

    long bytes() {
        return bytes;
    }

    Kind kind(int slot) {
        return KINDS[types[slot]];
    }

    long longValue(int slot) {
        return narrow.length != 0 ? narrow[slot] : wide[slot];
    }

    double doubleValue(int slot) {
        return Double.longBitsToDouble(wide[slot]);
    }

    byte @Nullable [] utf8(int slot) {
        return others.length > 0 && others[slot] instanceof byte[] text ? text : null;
    }

    Value value(int slot) {
        return switch (types[slot]) {
            case ABSENT -> Values.NO_VALUE;
            case BYTE -> Values.byteValue((byte) longValue(slot));
            case SHORT -> Values.shortValue((short) longValue(slot));
            case INT -> Values.intValue((int) longValue(slot));
            case LONG -> Values.longValue(longValue(slot));
            case FLOAT -> Values.floatValue((float) doubleValue(slot));
            case DOUBLE -> Values.doubleValue(doubleValue(slot));
            default -> others[slot] instanceof byte[] text ? Utf8.wrap(text) : (Value) others[slot];
        };
    }

    Object entry(int slot) {
        return entryOf(value(slot));
    }
}
