/**
 * Paths of any length to look for, in no query language, and the forms in which they are found. Internal; uses only
 * {@code pattern}.
 */
@NullMarked
package wcoj.core.pattern.path;

import org.jspecify.annotations.NullMarked;
