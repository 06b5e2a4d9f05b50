package wcoj.core.graph.engine;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.Fold;
import wcoj.core.pattern.Variables;

/**
 * How the matches of one run come to its {@link Fold}s.
 *
 * @param root a node variable, or -1. All matches with one node for it come to one fold, one after another
 * @param once if not null, each binding of these variables comes once, with all its matches as its weight
 * @param rows the estimated number of matches
 */
public record Arrival(int root, @Nullable Variables once, double rows) {}
