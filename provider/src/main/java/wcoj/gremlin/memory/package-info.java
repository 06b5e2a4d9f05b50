/**
 * Counts what a running traversal holds against its transaction, and lets the transaction stop it. TinkerPop's steps
 * report nothing of their memory, so a {@link wcoj.gremlin.memory.MemoryMeter} measures them from outside, at
 * checkpoints that {@link wcoj.gremlin.memory.CheckpointStrategy} puts between them. Internal; uses {@code shape}.
 */
@NullMarked
package wcoj.gremlin.memory;

import org.jspecify.annotations.NullMarked;
