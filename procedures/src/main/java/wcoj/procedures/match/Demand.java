package wcoj.procedures.match;

import java.util.List;
import java.util.stream.Stream;
import wcoj.core.pattern.Variables;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.syntax.Expression;

/** What a consumer reads of the matches. The less it is, the less of the join has to be enumerated. */
public record Demand(Kind kind, List<Expression> expressions) {
    static final Demand EVERYTHING = new Demand(Kind.EVERY_VARIABLE, List.of());

    public enum Kind {
        /** Matches as they are found. */
        ROWS,
        /** The same, each alone and with all its ids. */
        EVERY_VARIABLE,
        /** All of them will be read, so those that agree may come as one. */
        GROUPS,
        /** Weights do not matter, so those that agree need come only once. */
        DISTINCT
    }

    /** Rows that also serve these expressions. */
    Demand plus(List<Expression> more) {
        return kind == Kind.EVERY_VARIABLE
                ? this
                : new Demand(
                        Kind.ROWS,
                        Stream.concat(expressions.stream(), more.stream()).toList());
    }

    Variables variables(Layout layout) {
        if (kind == Kind.EVERY_VARIABLE) {
            return Variables.first(layout.nodeCount(), layout.edgeCount());
        }
        Variables variables = Variables.NONE;
        for (Expression expression : expressions) {
            variables = variables.plus(layout.resolve(expression).variables());
        }
        return variables;
    }
}
