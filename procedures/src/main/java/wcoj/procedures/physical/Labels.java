package wcoj.procedures.physical;

import java.util.Collection;
import java.util.stream.Collectors;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;

/** The lines of {@code wcoj.explain} that several stages share. Each starts with who runs the stage. */
final class Labels {
    static final String UNIQUE = "Index: keep one match of each subgraph";

    private Labels() {}

    static String computation(String verb, Collection<Expression> expressions, Environment environment) {
        boolean own = expressions.stream().allMatch(environment.interpreter()::knows);
        return (own ? "Index: " : "Neo4j: ") + verb + " " + print(expressions);
    }

    static String print(Collection<? extends Expression> expressions) {
        return Stage.oneLine(expressions.stream().map(Printer.READABLE::print).collect(Collectors.joining(", ")));
    }
}
