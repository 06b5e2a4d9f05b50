package wcoj.core.store.index;

/** Receives edges without an object for each. */
@FunctionalInterface
public interface EdgeConsumer {
    void accept(int id, int source, int type, int target);
}
