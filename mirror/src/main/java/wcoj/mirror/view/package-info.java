/**
 * A replica as one transaction sees it, with that transaction's own changes. Internal; uses {@code replica} and the
 * packages below it.
 */
@NullMarked
package wcoj.mirror.view;

import org.jspecify.annotations.NullMarked;
