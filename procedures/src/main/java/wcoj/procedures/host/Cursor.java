package wcoj.procedures.host;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Items that are pulled one by one. A {@code Stream} will not do: its iterator buffers all that a flat map gives.
 * Closing twice does no harm.
 */
public interface Cursor<T> extends AutoCloseable {
    /** Null at the end. */
    @Nullable
    T next();

    @Override
    void close();

    static <T> Cursor<T> of(Supplier<@Nullable T> next, Runnable close) {
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                return next.get();
            }

            @Override
            public void close() {
                close.run();
            }
        };
    }

    static <T> Cursor<T> over(Iterable<T> items, Runnable close) {
        Iterator<T> iterator = items.iterator();
        return of(() -> iterator.hasNext() ? iterator.next() : null, close);
    }

    /** One cursor after another. The first is opened at once, each other when the one before has ended. */
    static <S, T> Cursor<T> concat(Iterable<S> sources, Function<S, Cursor<T>> open) {
        Iterator<S> rest = sources.iterator();
        return new Cursor<>() {
            private @Nullable Cursor<T> current = rest.hasNext() ? open.apply(rest.next()) : null;

            @Override
            public @Nullable T next() {
                while (current != null) {
                    T item = current.next();
                    if (item != null) {
                        return item;
                    }
                    close();
                    current = rest.hasNext() ? open.apply(rest.next()) : null;
                }
                return null;
            }

            @Override
            public void close() {
                if (current != null) {
                    current.close();
                    current = null;
                }
            }
        };
    }

    default <R> Cursor<R> map(Function<T, R> function) {
        return of(
                () -> {
                    T item = next();
                    return item == null ? null : function.apply(item);
                },
                this::close);
    }

    default Cursor<T> filter(Predicate<T> keep) {
        return of(
                () -> {
                    T item = next();
                    while (item != null && !keep.test(item)) {
                        item = next();
                    }
                    return item;
                },
                this::close);
    }

    /** Leaves out the first {@code skip} items, and asks for none after {@code limit} more. */
    default Cursor<T> slice(long skip, long limit) {
        if (skip == 0 && limit == Long.MAX_VALUE) {
            return this;
        }
        long[] skipped = {0};
        long[] taken = {0};
        Cursor<T> tail = filter(item -> skipped[0]++ >= skip);
        return of(() -> taken[0]++ < limit ? tail.next() : null, this::close);
    }

    /** Hands over all that is left, and closes. */
    default void drain(Consumer<T> action) {
        try {
            for (T item = next(); item != null; item = next()) {
                action.accept(item);
            }
        } finally {
            close();
        }
    }

    default Cursor<T> onClose(Runnable action) {
        return of(this::next, () -> {
            try {
                close();
            } finally {
                action.run();
            }
        });
    }
}
