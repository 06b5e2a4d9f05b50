package wcoj.gremlin.memory;

import static org.neo4j.memory.HeapEstimator.OBJECT_REFERENCE_BYTES;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;
import org.neo4j.memory.HeapEstimator;

/**
 * Measures the heap that some objects keep alive. It follows the fields of TinkerPop's and the provider's classes and
 * the items of Java's collections, and stops at the graph. So it needs no knowledge of any one step.
 *
 * <p>Takes time in proportion to the bytes that it finds, and little space: it remembers every large object that it has
 * met, but only the latest small ones. So a list that a million traversers share counts once, while a small shared
 * value may count again. Collections count with the room that they need while they grow.
 */
final class Footprint {
    /** A node of a linked hash table, and its share of the table. */
    static final int HASH_ENTRY = 24 + 8 * OBJECT_REFERENCE_BYTES;

    /** A growing list has its old array, and a new one that is half as long again. */
    static final int LIST_ITEM = 5 * OBJECT_REFERENCE_BYTES / 2;

    private static final int EMPTY_COLLECTION = 64;
    private static final int SMALLEST_TABLE = 16 * OBJECT_REFERENCE_BYTES;
    private static final int EMPTY_STRING = 40;
    private static final int LARGE = 4096;
    private static final int RECENT = 4096;
    private static final int MAX_DEPTH = 50;
    private static final int BYTES_BETWEEN_CHECKS = 1 << 22;

    /** Not written as text, for the plugin's jar renames these packages. */
    private static final List<String> OPEN_PACKAGES =
            List.of(parentPackage(Graph.class), parentPackage(Footprint.class), Pair.class.getPackageName());

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            return Layout.of(type);
        }
    };

    private final Runnable checkCancelled;
    private final Set<Object> large = Collections.newSetFromMap(new IdentityHashMap<>());
    private final @Nullable Object[] recent = new Object[RECENT];

    /** What lay too deep for the stack, as the older part of a long path does. */
    private final Deque<Object> postponed = new ArrayDeque<>();

    private long bytes;
    private long nextCheck = BYTES_BETWEEN_CHECKS;

    private Footprint(Runnable checkCancelled) {
        this.checkCancelled = checkCancelled;
    }

    static long of(Collection<?> roots, Runnable checkCancelled) {
        Footprint footprint = new Footprint(checkCancelled);
        footprint.visit(roots, 0);
        while (!footprint.postponed.isEmpty()) {
            footprint.visit(footprint.postponed.pop(), 0);
        }
        return footprint.bytes;
    }

    private void visit(@Nullable Object object, int depth) {
        if (object == null) {
            return;
        }
        Layout layout = LAYOUTS.get(object.getClass());
        if (layout.kind == Kind.LEAF) {
            bytes += layout.bytes;
        } else if (depth > MAX_DEPTH) {
            postponed.push(object);
        } else if (isNew(object, layout)) {
            long before = bytes;
            open(object, layout, depth + 1);
            if (bytes - before >= LARGE) {
                large.add(object);
            }
            if (bytes >= nextCheck) {
                nextCheck = bytes + BYTES_BETWEEN_CHECKS;
                checkCancelled.run();
            }
        }
    }

    private boolean isNew(Object object, Layout layout) {
        if (layout.kind == Kind.LINKED) {
            return large.add(object);
        }
        int slot = System.identityHashCode(object) & (RECENT - 1);
        if (isSame(recent[slot], object)) {
            return false;
        }
        recent[slot] = object;
        return !large.contains(object);
    }

    private void open(Object object, Layout layout, int depth) {
        switch (layout.kind) {
            case MAP -> openMap((Map<?, ?>) object, depth);
            case SET -> openItems((Collection<?>) object, HASH_ENTRY, depth);
            case LIST -> openItems((Collection<?>) object, LIST_ITEM, depth);
            case VALUE -> openValue(object, depth);
            default -> {
                bytes += layout.bytes;
                for (Field field : layout.references) {
                    visit(read(field, object), depth);
                }
            }
        }
    }

    private void openMap(Map<?, ?> map, int depth) {
        bytes += EMPTY_COLLECTION;
        if (!map.isEmpty()) {
            bytes += SMALLEST_TABLE + (long) HASH_ENTRY * map.size();
            map.forEach((key, value) -> {
                visit(key, depth);
                if (!isSame(key, value)) {
                    visit(value, depth);
                }
            });
        }
    }

    /** A traverser's bulk becomes a run of one object, which counts once. */
    private void openItems(Collection<?> items, long bytesPerItem, int depth) {
        bytes += EMPTY_COLLECTION;
        if (!items.isEmpty()) {
            bytes += (items instanceof Set ? SMALLEST_TABLE : 0) + bytesPerItem * items.size();
            Object previous = null;
            for (Object item : items) {
                if (!isSame(item, previous)) {
                    visit(item, depth);
                }
                previous = item;
            }
        }
    }

    private void openValue(Object value, int depth) {
        if (value instanceof String text) {
            bytes += EMPTY_STRING + (long) Character.BYTES * text.length();
            return;
        }
        bytes += HeapEstimator.shallowSizeOf(value);
        if (value instanceof Map.Entry<?, ?> entry) {
            visit(entry.getKey(), depth);
            visit(entry.getValue(), depth);
        } else if (value instanceof Object[] items) {
            for (Object item : items) {
                visit(item, depth);
            }
        } else if (value instanceof BigInteger integer) {
            bytes += integer.bitLength() / Byte.SIZE;
        } else if (value instanceof BigDecimal decimal) {
            visit(decimal.unscaledValue(), depth);
        }
    }

    @SuppressWarnings("ReferenceEquality") // equal objects take room each
    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other;
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String parentPackage(Class<?> type) {
        String name = type.getPackageName();
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    private enum Kind {
        /** Has a fixed size, and nothing to follow. */
        LEAF,
        /** Has fields to follow. */
        OBJECT,
        /** Has fields that lead back to it, as a step's neighbours do. */
        LINKED,
        MAP,
        SET,
        LIST,
        /** A string, an array, a big number or a map's entry. */
        VALUE
    }

    /** How the objects of one class are measured. */
    private static final class Layout {
        final Kind kind;
        final long bytes;
        final Field[] references;

        Layout(Kind kind, long bytes, Field... references) {
            this.kind = kind;
            this.bytes = bytes;
            this.references = references;
        }

        static Layout of(Class<?> type) {
            if (type.isHidden() || isShared(type)) {
                return new Layout(Kind.LEAF, 0);
            }
            if (isAny(type, Map.class)) {
                return new Layout(Kind.MAP, 0);
            }
            if (type.isArray() || isAny(type, String.class, BigInteger.class, BigDecimal.class, Map.Entry.class)) {
                return new Layout(Kind.VALUE, 0);
            }
            if (!isOpen(type) && isAny(type, Collection.class)) {
                return new Layout(isAny(type, Set.class) ? Kind.SET : Kind.LIST, 0);
            }
            List<Field> references = new ArrayList<>();
            for (Field field : FieldUtils.getAllFieldsList(type)) {
                if (isOpen(field.getDeclaringClass())
                        && !Modifier.isStatic(field.getModifiers())
                        && !field.getType().isPrimitive()
                        && !isShared(field.getType())) {
                    field.setAccessible(true);
                    references.add(field);
                }
            }
            Kind kind = references.isEmpty()
                    ? Kind.LEAF
                    : isAny(type, Step.class, Traversal.class, TraversalSideEffects.class) ? Kind.LINKED : Kind.OBJECT;
            return new Layout(kind, HeapEstimator.shallowSizeOfInstance(type), references.toArray(Field[]::new));
        }

        /** What is there whether or not the traversal is. */
        private static boolean isShared(Class<?> type) {
            return isAny(type, Graph.class, TraversalSource.class, TraversalStrategies.class, Enum.class, Class.class);
        }

        private static boolean isOpen(Class<?> type) {
            return OPEN_PACKAGES.stream().anyMatch(type.getName()::startsWith);
        }

        private static boolean isAny(Class<?> type, Class<?>... supertypes) {
            return Stream.of(supertypes).anyMatch(supertype -> supertype.isAssignableFrom(type));
        }
    }
}
