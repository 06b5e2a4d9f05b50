/**
 * Trie arrays and LOUDS tries decoded from the Ring, kept under the memory budget and patched as commits arrive.
 * Internal; uses {@code layout} and what lies below it.
 */
@NullMarked
package wcoj.core.cache;

import org.jspecify.annotations.NullMarked;
