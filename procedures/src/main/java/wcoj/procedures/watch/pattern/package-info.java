/**
 * Compiles the query of a watch into patterns of fixed length, whose conditions need no transaction. Internal; uses
 * {@code watch.graph}, {@code syntax}, and the operators of {@code evaluate}.
 */
@NullMarked
package wcoj.procedures.watch.pattern;

import org.jspecify.annotations.NullMarked;
