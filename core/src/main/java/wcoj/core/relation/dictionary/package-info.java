/** Strings to dense integers and back, front-coded. Internal; uses {@code memory}. */
@NullMarked
package wcoj.core.relation.dictionary;

import org.jspecify.annotations.NullMarked;
