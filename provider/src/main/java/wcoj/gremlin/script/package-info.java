/**
 * Read-only Gremlin text, run in a transaction that belongs to someone else: what the {@code wcoj.gremlin} procedure
 * does. It uses TinkerPop's grammar, which has no way to name code. Internal; uses the rest of the provider.
 */
@NullMarked
package wcoj.gremlin.script;

import org.jspecify.annotations.NullMarked;
