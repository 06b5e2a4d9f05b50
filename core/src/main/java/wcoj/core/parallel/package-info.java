/** Loops over large arrays that several threads share. Internal; uses nothing else of ours. */
@NullMarked
package wcoj.core.parallel;

import org.jspecify.annotations.NullMarked;
