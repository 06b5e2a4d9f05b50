/**
 * What to look for, in no query language: node variables, edges between them, and conditions. Patterns are values, so
 * they serve as keys of cached plans. Internal; uses no other package.
 */
@NullMarked
package wcoj.core.pattern;

import org.jspecify.annotations.NullMarked;
