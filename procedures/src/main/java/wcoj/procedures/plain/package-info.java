/**
 * Plain queries: which of them the index runs, and what they have cost. Internal; uses {@code call}, and the mirror's hook.
 */
@NullMarked
package wcoj.procedures.plain;

import org.jspecify.annotations.NullMarked;
