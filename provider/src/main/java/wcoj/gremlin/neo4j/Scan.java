package wcoj.gremlin.neo4j;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/**
 * Reads some passes over the store one after another, opening each when it is reached and closing it when it is done.
 *
 * @param <S> what the store yields
 * @param <E> what is made of it
 */
final class Scan<S, E> implements CloseableIterator<E> {
    private final Iterator<? extends Supplier<? extends ResourceIterator<? extends S>>> passes;
    private final Function<S, @Nullable E> convert;
    private @Nullable ResourceIterator<? extends S> pass;
    private @Nullable E next;
    private boolean closed;

    /** @param convert gives null for what is to be skipped */
    Scan(List<? extends Supplier<? extends ResourceIterator<? extends S>>> passes, Function<S, @Nullable E> convert) {
        this.passes = passes.iterator();
        this.convert = convert;
    }

    /** The iterable's one iterator, which closes the iterable too. */
    static <S> ResourceIterator<S> once(ResourceIterable<S> iterable) {
        return new Closing<>(iterable.iterator(), iterable::close);
    }

    static <S> ResourceIterator<S> over(Stream<S> stream) {
        return new Closing<>(stream.iterator(), stream::close);
    }

    @Override
    public boolean hasNext() {
        while (next == null && !closed) {
            if (pass != null && pass.hasNext()) {
                next = convert.apply(pass.next());
                if (next == null && Thread.interrupted()) {
                    throw new TraversalInterruptedException();
                }
            } else if (passes.hasNext()) {
                closePass();
                pass = passes.next().get();
            } else {
                close();
            }
        }
        return next != null;
    }

    @Override
    public E next() {
        E element = hasNext() ? next : null;
        if (element == null) {
            throw FastNoSuchElementException.instance();
        }
        next = null;
        return element;
    }

    @Override
    public void close() {
        closed = true;
        closePass();
    }

    private void closePass() {
        if (pass != null) {
            pass.close();
            pass = null;
        }
    }

    private record Closing<S>(Iterator<S> items, Runnable closer) implements ResourceIterator<S> {
        @Override
        public boolean hasNext() {
            return items.hasNext();
        }

        @Override
        public S next() {
            return items.next();
        }

        @Override
        public void close() {
            closer.run();
        }
    }
}
