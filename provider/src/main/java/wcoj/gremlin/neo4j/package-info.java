/**
 * TinkerPop's structure over Neo4j's public Java API: elements, transactions, and start steps that use indexes.
 * Internal; uses {@code join}, {@code wcoj.mirror}, TinkerPop and core.
 */
@NullMarked
package wcoj.gremlin.neo4j;

import org.jspecify.annotations.NullMarked;
