/**
 * The procedures as Neo4j sees them: names, arguments and columns, and no algorithm. Their contract is public; these
 * classes are Internal, and use the packages below and the mirror.
 */
@NullMarked
package wcoj.procedures;

import org.jspecify.annotations.NullMarked;
