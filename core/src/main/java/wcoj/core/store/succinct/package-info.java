/**
 * Dynamic bitvectors, and the sequences of integers that are made of them. Each structure has one writer, and a cheap
 * {@code copy} that shares whatever neither side changes. Internal; uses {@code memory} and {@code parallel}.
 */
@NullMarked
package wcoj.core.store.succinct;

import org.jspecify.annotations.NullMarked;
