/**
 * Checks that the Neo4j at hand has every member that our bytecode names. Internal; uses only the JDK, so that it runs
 * whatever Neo4j lacks.
 */
@NullMarked
package wcoj.mirror.link;

import org.jspecify.annotations.NullMarked;
