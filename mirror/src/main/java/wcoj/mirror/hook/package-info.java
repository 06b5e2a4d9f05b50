/**
 * Puts an {@link wcoj.mirror.hook.Accelerator} in front of a database's Cypher engine. Neo4j has no supported way to do
 * that, so all that rests on its private fields is here. Neo4j still compiles and starts every query, which gives the
 * client its errors, columns and notifications. Only the rows may come from the accelerator. Internal; uses {@code host}.
 */
@NullMarked
package wcoj.mirror.hook;

import org.jspecify.annotations.NullMarked;
