package wcoj.procedures.match;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.FoldGoal;
import wcoj.core.pattern.Variables;
import wcoj.procedures.pattern.Expansion;

/** What a consumer reads of the matches. The less it is, the less of the join has to be enumerated. */
public record Request(Kind kind, Collection<String> variables) {
    public enum Kind {
        /** Matches as they are found. One may stand for several that agree on the variables. */
        ROWS,
        /** Each match on its own, with the ids of all its nodes and relationships. */
        EVERY_ID,
        /** All matches will be read, so those that agree on the variables come as one. */
        GROUPS,
        /** Their number does not matter, so those that agree on the variables come once, with a weight of 1. */
        DISTINCT
    }

    /** What the join folds, or null if it lists its matches. */
    public @Nullable FoldGoal goalIn(Expansion expansion) {
        return kind == Kind.GROUPS ? new FoldGoal(in(expansion), 0, false) : null;
    }

    Variables in(Expansion expansion) {
        if (kind == Kind.EVERY_ID) {
            return Variables.first(expansion.nodeCount(), expansion.edgeCount());
        }
        Variables wanted = Variables.NONE;
        for (String variable : variables) {
            wanted = wanted.plus(expansion.resolve(variable).variables());
        }
        return wanted;
    }
}
