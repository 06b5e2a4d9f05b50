/** The mirror of a TinkerGraph. Internal; uses {@code join}, TinkerPop and core, and nothing of Neo4j. */
@NullMarked
package wcoj.gremlin.tinker;

import org.jspecify.annotations.NullMarked;
