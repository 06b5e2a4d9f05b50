package wcoj.core.count;

/** A number that depends on the current binding. */
@FunctionalInterface
interface Factor {
    long value();
}
