package wcoj.procedures;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import wcoj.mirror.host.StatusException;
import wcoj.procedures.host.Cursor;

/** The streams that procedures return. An error keeps its status code, whether it comes at once or with a later row. */
final class Results {
    private Results() {}

    static <T> Stream<T> one(Supplier<T> result) {
        return Stream.of(coded(result));
    }

    /** Neo4j closes the stream when the result is closed or the statement ends. */
    static <T> Stream<T> of(Supplier<Cursor<T>> open) {
        Cursor<T> rows = coded(open);
        Spliterator<T> results = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                T row;
                try {
                    row = rows.next();
                } catch (RuntimeException e) {
                    throw StatusException.leavingProcedure(e);
                }
                if (row != null) {
                    action.accept(row);
                }
                return row != null;
            }
        };
        return StreamSupport.stream(results, false).onClose(rows::close);
    }

    private static <T> T coded(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw StatusException.leavingProcedure(e);
        }
    }
}
