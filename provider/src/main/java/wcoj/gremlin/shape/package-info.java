/**
 * Finds the runs of steps in a traversal that form a cyclic pattern, and says what each means as a {@link
 * wcoj.gremlin.shape.Shape}. It reads the steps as TinkerPop's own strategies left them, changes nothing, and never
 * looks at the data. Internal; uses TinkerPop and core's {@code pattern}.
 */
@NullMarked
package wcoj.gremlin.shape;

import org.jspecify.annotations.NullMarked;
