/**
 * The door to the joins: chooses an engine, caches plans, and spreads a join over threads. Internal; may use every
 * other package.
 */
@NullMarked
package wcoj.core.graph.engine;

import org.jspecify.annotations.NullMarked;
