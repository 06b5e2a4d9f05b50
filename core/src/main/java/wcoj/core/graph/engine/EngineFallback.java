package wcoj.core.graph.engine;

import java.util.function.BiFunction;
import wcoj.core.graph.engine.EngineChoice.Choice;
import wcoj.core.graph.join.HashedEdges;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.Tries;

/**
 * Runs a join on the chosen engine. Under {@link Engine#AUTO} it starts over on another if the Ring proves too slow, or
 * the tries do not fit after all.
 *
 * @param onArrays what the join reads if it gets cached arrays
 * @param elsewhere what it reads on any other engine
 * @param cost the estimated nanoseconds on arrays
 */
record EngineFallback(
        Matcher matcher, Snapshot snapshot, Options options, Needs onArrays, Needs elsewhere, double cost) {
    Choice first() {
        return options.engine() == Engine.AUTO ? best(cost) : new Choice(options.engine(), "the engine was asked for");
    }

    <T> T run(BiFunction<Tries, Execution, T> work) {
        Choice choice = first();
        while (true) {
            try {
                return attempt(choice, work);
            } catch (Execution.AllowanceSpent e) {
                // The estimate was too low; the tries are worth their price after all.
                choice = best(Double.POSITIVE_INFINITY);
            } catch (OverBudgetException e) {
                if (options.engine() != Engine.AUTO || choice.engine() == Engine.RING) {
                    throw e;
                }
                choice = choice.engine() == Engine.TRIE
                        ? matcher.engines.without(matcher.louds.gap(snapshot, elsewhere), Double.POSITIVE_INFINITY)
                        : EngineChoice.NO_ROOM;
            }
        }
    }

    private Choice best(double expected) {
        return matcher.engines.choose(
                matcher.cache.gap(snapshot, onArrays), () -> matcher.louds.gap(snapshot, elsewhere), expected);
    }

    /** Closes the execution if the work fails. Otherwise the work closes it, or the cursor that it returns does. */
    private <T> T attempt(Choice choice, BiFunction<Tries, Execution, T> work) {
        Execution execution = new Execution(options, matcher, choice.allowance());
        try {
            execution.poll();
            Tries tries = open(choice.engine(), execution);
            if (choice.buys()) {
                matcher.engines.bought();
            }
            return work.apply(tries, execution);
        } catch (RuntimeException | Error e) {
            execution.close();
            throw e;
        } finally {
            if (choice.allowance() != Long.MAX_VALUE) {
                matcher.engines.rented(execution.steps());
            }
        }
    }

    private Tries open(Engine engine, Execution execution) {
        return switch (engine) {
            case TRIE -> matcher.cache.tries(snapshot, onArrays, matcher.workers.team(options));
            case LOUDS -> matcher.louds.tries(snapshot, elsewhere, options.cancellation());
            case HASH -> HashedEdges.tries(snapshot, elsewhere, options.cancellation(), execution::charge);
            default -> new RingTries(snapshot);
        };
    }
}
