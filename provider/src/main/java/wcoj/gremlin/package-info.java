/**
 * Gremlin with worst-case optimal joins. Open a {@link wcoj.gremlin.WcojNeo4jGraph} or a {@link
 * wcoj.gremlin.WcojTinkerGraph} and use it as any other graph. This is the public API; the packages below it are not.
 */
@NullMarked
package wcoj.gremlin;

import org.jspecify.annotations.NullMarked;
