/** The program behind {@code bin/demo}. Internal. Uses the product only as its users do: Cypher and Gremlin. */
@NullMarked
package wcoj.demo;

import org.jspecify.annotations.NullMarked;
