package wcoj.procedures.watch.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.ByteArray;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.MapValueBuilder;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualPathValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.mirror.host.Entity;

/**
 * Writes Cypher's values as bytes, and reads them. Two values get the same bytes just if a client could not tell them
 * apart: integers of any width are one, but {@code 1} is not {@code 1.0}.
 */
public final class ValueCodec {
    /** Reads nodes and relationships as themselves. */
    public static final Entities REFERENCES =
            (entity, id) -> entity == Entity.NODE ? VirtualValues.node(id) : VirtualValues.relationship(id);

    /** The position of a constant is the byte that stands for it in a file. */
    private enum Tag {
        NULL,
        FALSE,
        TRUE,
        INTEGER,
        FLOAT,
        STRING,
        BYTES,
        LIST,
        MAP,
        NODE,
        RELATIONSHIP,
        POINT,
        DATE,
        LOCAL_TIME,
        TIME,
        LOCAL_DATE_TIME,
        DATE_TIME,
        DURATION
    }

    private static final Tag[] TAGS = Tag.values();

    /** What a node or a relationship is read as. */
    public interface Entities {
        AnyValue of(Entity entity, long id);
    }

    private ValueCodec() {}

    /** A path becomes the list of its nodes and relationships in turn. Throws for a type that a later Neo4j has added. */
    public static void write(AnyValue value, DataOutput out) throws IOException {
        if (value instanceof VirtualNodeValue node) {
            tag(Tag.NODE, out).writeInt(Math.toIntExact(node.id()));
        } else if (value instanceof VirtualRelationshipValue relationship) {
            tag(Tag.RELATIONSHIP, out).writeInt(Math.toIntExact(relationship.id()));
        } else if (value instanceof IntegralValue number) {
            tag(Tag.INTEGER, out).writeLong(number.longValue());
        } else if (value instanceof FloatingPointValue number) {
            tag(Tag.FLOAT, out).writeDouble(number.doubleValue());
        } else if (value instanceof TextValue text) {
            writeString(text.stringValue(), tag(Tag.STRING, out));
        } else if (value instanceof BooleanValue truth) {
            tag(truth.booleanValue() ? Tag.TRUE : Tag.FALSE, out);
        } else if (Values.NO_VALUE.equals(value)) {
            tag(Tag.NULL, out);
        } else if (value instanceof ByteArray bytes) {
            writeBytes((byte[]) ((Value) bytes).asObjectCopy(), tag(Tag.BYTES, out));
        } else if (value instanceof VirtualPathValue path) {
            writePath(path.nodeIds(), path.relationshipIds(), out);
        } else if (value instanceof SequenceValue list) {
            tag(Tag.LIST, out).writeInt(list.intSize());
            for (AnyValue element : list) {
                write(element, out);
            }
        } else if (value instanceof MapValue map) {
            Map<String, AnyValue> sorted = new TreeMap<>();
            map.foreach(sorted::put);
            tag(Tag.MAP, out).writeInt(sorted.size());
            for (Map.Entry<String, AnyValue> entry : sorted.entrySet()) {
                writeString(entry.getKey(), out);
                write(entry.getValue(), out);
            }
        } else if (value instanceof PointValue point) {
            tag(Tag.POINT, out).writeInt(point.getCoordinateReferenceSystem().getCode());
            for (double coordinate : point.coordinate()) {
                out.writeDouble(coordinate);
            }
        } else {
            writeTemporal(value, out);
        }
    }

    private static void writePath(long[] nodes, long[] relationships, DataOutput out) throws IOException {
        tag(Tag.LIST, out).writeInt(nodes.length + relationships.length);
        for (int i = 0; i < nodes.length; i++) {
            tag(Tag.NODE, out).writeInt(Math.toIntExact(nodes[i]));
            if (i < relationships.length) {
                tag(Tag.RELATIONSHIP, out).writeInt(Math.toIntExact(relationships[i]));
            }
        }
    }

    private static void writeTemporal(AnyValue value, DataOutput out) throws IOException {
        Object plain = value instanceof Value storable ? storable.asObjectCopy() : value;
        if (plain instanceof LocalDate date) {
            tag(Tag.DATE, out).writeLong(date.toEpochDay());
        } else if (plain instanceof LocalTime time) {
            tag(Tag.LOCAL_TIME, out).writeLong(time.toNanoOfDay());
        } else if (plain instanceof OffsetTime time) {
            tag(Tag.TIME, out).writeLong(time.toLocalTime().toNanoOfDay());
            out.writeInt(time.getOffset().getTotalSeconds());
        } else if (plain instanceof LocalDateTime time) {
            tag(Tag.LOCAL_DATE_TIME, out).writeLong(time.toEpochSecond(ZoneOffset.UTC));
            out.writeInt(time.get(ChronoField.NANO_OF_SECOND));
        } else if (plain instanceof ZonedDateTime time) {
            tag(Tag.DATE_TIME, out).writeLong(time.toEpochSecond());
            out.writeInt(time.getNano());
            writeString(time.getZone().getId(), out);
        } else if (value instanceof DurationValue duration) {
            tag(Tag.DURATION, out);
            for (ChronoUnit unit : List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS)) {
                out.writeLong(duration.get(unit));
            }
        } else {
            throw new IllegalArgumentException("A watch cannot keep a value of the type " + value.getTypeName());
        }
    }

    @SuppressWarnings("EnumOrdinal") // The kept files of version 1 hold the order to what it is.
    private static DataOutput tag(Tag tag, DataOutput out) throws IOException {
        out.writeByte(tag.ordinal());
        return out;
    }

    /** Believes the lengths that it reads, so their checksum must have been checked. */
    public static AnyValue read(DataInput in, Entities entities) throws IOException {
        return switch (TAGS[in.readByte()]) {
            case NULL -> Values.NO_VALUE;
            case FALSE -> Values.FALSE;
            case TRUE -> Values.TRUE;
            case INTEGER -> Values.longValue(in.readLong());
            case FLOAT -> Values.doubleValue(in.readDouble());
            case STRING -> Values.of(readString(in));
            case BYTES -> Values.byteArray(readBytes(in));
            case LIST -> VirtualValues.list(readAll(in.readInt(), in, entities));
            case MAP -> readMap(in, entities);
            case NODE -> entities.of(Entity.NODE, in.readInt());
            case RELATIONSHIP -> entities.of(Entity.RELATIONSHIP, in.readInt());
            case POINT -> readPoint(in);
            case DATE -> Values.of(LocalDate.ofEpochDay(in.readLong()));
            case LOCAL_TIME -> Values.of(LocalTime.ofNanoOfDay(in.readLong()));
            case TIME ->
                Values.of(LocalTime.ofNanoOfDay(in.readLong()).atOffset(ZoneOffset.ofTotalSeconds(in.readInt())));
            case LOCAL_DATE_TIME -> Values.of(LocalDateTime.ofEpochSecond(in.readLong(), in.readInt(), ZoneOffset.UTC));
            case DATE_TIME ->
                Values.of(Instant.ofEpochSecond(in.readLong(), in.readInt()).atZone(ZoneId.of(readString(in))));
            case DURATION -> DurationValue.duration(in.readLong(), in.readLong(), in.readLong(), in.readLong());
        };
    }

    public static AnyValue[] readAll(int count, DataInput in, Entities entities) throws IOException {
        AnyValue[] values = new AnyValue[count];
        for (int i = 0; i < count; i++) {
            values[i] = read(in, entities);
        }
        return values;
    }

    private static AnyValue readMap(DataInput in, Entities entities) throws IOException {
        MapValueBuilder map = new MapValueBuilder();
        for (int left = in.readInt(); left > 0; left--) {
            map.add(readString(in), read(in, entities));
        }
        return map.build();
    }

    private static AnyValue readPoint(DataInput in) throws IOException {
        CoordinateReferenceSystem system = CoordinateReferenceSystem.get(in.readInt());
        double[] coordinates = new double[system.getDimension()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = in.readDouble();
        }
        return Values.pointValue(system, coordinates);
    }

    static void writeString(String text, DataOutput out) throws IOException {
        writeBytes(text.getBytes(UTF_8), out);
    }

    static String readString(DataInput in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
