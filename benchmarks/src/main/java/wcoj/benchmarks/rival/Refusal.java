package wcoj.benchmarks.rival;

/** A peer rejected a query, or ran out of memory on it. That says nothing about its speed. */
public final class Refusal extends RuntimeException {
    Refusal(String message) {
        super(message);
    }
}
