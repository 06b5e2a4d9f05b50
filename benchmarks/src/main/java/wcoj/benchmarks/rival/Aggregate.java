package wcoj.benchmarks.rival;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import wcoj.benchmarks.data.Shape;

/** What is asked about the matches. */
public enum Aggregate {
    COUNT,
    /** The sum of all node ids in all rows. It makes a system produce each row, and checks the rows too. */
    CHECKSUM;

    /** In Cypher or SQL, given how that system spells a variable's id. */
    public String expression(Shape shape, UnaryOperator<String> id) {
        return this == COUNT
                ? "count(*)"
                : shape.variables().stream().map(id).collect(Collectors.joining(" + ", "coalesce(sum(", "), 0)"));
    }
}
