package wcoj.procedures.host;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

    static <T> Cursor<T> empty() {
        return of(() -> null, () -> {});
    }

    /** Opens a cursor when its first item is asked for. */
    static <T> Cursor<T> lazy(Supplier<Cursor<T>> open) {
        return Cursor.<Supplier<Cursor<T>>>over(List.of(open), () -> {}).flatMap(Supplier::get);
    }

    static <T> Cursor<T> over(Iterable<T> items, Runnable close) {
        return over(items.iterator(), close);
    }

    static <T> Cursor<T> over(Iterator<T> iterator, Runnable close) {
        return of(() -> iterator.hasNext() ? iterator.next() : null, close);
    }

    /** One cursor after another. Each is opened when the one before has ended. */
    static <S, T> Cursor<T> concat(Iterable<S> sources, Function<S, Cursor<T>> open) {
        return over(sources, () -> {}).flatMap(open);
    }

    default <R> Cursor<R> flatMap(Function<T, Cursor<R>> open) {
        Cursor<T> sources = this;
        return new Cursor<>() {
            private @Nullable Cursor<R> current;
            private boolean ended;

            @Override
            public @Nullable R next() {
                while (!ended) {
                    R item = current == null ? null : current.next();
                    if (item != null) {
                        return item;
                    }
                    closeCurrent();
                    T source = sources.next();
                    ended = source == null;
                    current = source == null ? null : open.apply(source);
                }
                return null;
            }

            @Override
            public void close() {
                ended = true;
                try (sources) {
                    closeCurrent();
                }
            }

            private void closeCurrent() {
                Cursor<R> open = current;
                current = null;
                if (open != null) {
                    open.close();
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

    /** Asks for no item after the first {@code limit}. */
    default Cursor<T> limit(long limit) {
        long[] taken = {0};
        return limit == Long.MAX_VALUE ? this : of(() -> taken[0]++ < limit ? next() : null, this::close);
    }

    /** Finds the first item now, and closes if that fails. Null, and closed, if there is none. */
    default @Nullable Cursor<T> prefetch() {
        List<T> first = new ArrayList<>();
        try {
            T item = next();
            if (item == null) {
                return null;
            }
            first.add(item);
        } finally {
            if (first.isEmpty()) {
                close();
            }
        }
        return of(() -> first.isEmpty() ? next() : first.remove(0), this::close);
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
