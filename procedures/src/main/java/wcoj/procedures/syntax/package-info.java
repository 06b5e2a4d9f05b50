/**
 * A small parser for the part of Cypher that a join can use. It keeps the source text of everything else, so that
 * Neo4j gets it verbatim, and it judges nothing: what it accepts may still be invalid. Internal; uses only Neo4j's
 * values.
 */
@NullMarked
package wcoj.procedures.syntax;

import org.jspecify.annotations.NullMarked;
