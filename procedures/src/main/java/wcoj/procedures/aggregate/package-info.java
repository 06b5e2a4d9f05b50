/**
 * Groups and aggregates matches inside the join, on all its threads, from columns and without rows. Where a value needs
 * Neo4j's judgement it gives up, and the operators on rows start over. Internal; uses {@code syntax}, {@code pattern},
 * {@code logical}, {@code host} and {@code evaluate}.
 */
@NullMarked
package wcoj.procedures.aggregate;

import org.jspecify.annotations.NullMarked;
