/**
 * Cypher text to a list of clauses, and expressions back to text. What the parser does not know stays a {@link
 * wcoj.procedures.syntax.Verbatim} text for Neo4j. The parser judges nothing: what it accepts may still be invalid.
 * Internal; uses only Neo4j's values.
 */
@NullMarked
package wcoj.procedures.syntax;

import org.jspecify.annotations.NullMarked;
