/**
 * One memory budget for all mirrors, builds and caches, and the hook for a query's working memory. Internal; uses no
 * other package.
 */
@NullMarked
package wcoj.core.memory;

import org.jspecify.annotations.NullMarked;
