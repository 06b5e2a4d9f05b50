package wcoj.core.api;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import wcoj.core.relation.dictionary.Dictionary;

/** A catalog's dictionary, for many threads. It frees no id, since a query under way may still hold any of them. */
final class Strings {
    private final Dictionary dictionary = new Dictionary();
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    int add(String string) {
        return holding(lock.writeLock(), () -> dictionary.add(string));
    }

    /** The key of a valid value, or -1 for a string that no relation has. */
    int key(Object value) {
        return value instanceof String string ? holding(lock.readLock(), () -> dictionary.id(string)) : (Integer) value;
    }

    String string(int key) {
        return holding(lock.readLock(), () -> requireNonNull(dictionary.string(key)));
    }

    private static <T> T holding(Lock held, Supplier<T> work) {
        held.lock();
        try {
            return work.get();
        } finally {
            held.unlock();
        }
    }
}
