/**
 * Keeps a core index in step with one Neo4j database, and gives a transaction a {@link wcoj.mirror.View} of it.
 * Internal; uses core, and is the only package that touches Neo4j's kernel. It calls only what Neo4j 5.26 and 2026 have
 * in common, and its public signatures name no kernel type.
 */
@NullMarked
package wcoj.mirror;

import org.jspecify.annotations.NullMarked;
