/**
 * Neo4j as a part of one call: runs the text that we leave to it, alone or on rows of ours, and is charged for our
 * memory. Internal; uses {@code syntax} and the mirror.
 */
@NullMarked
package wcoj.procedures.host;

import org.jspecify.annotations.NullMarked;
