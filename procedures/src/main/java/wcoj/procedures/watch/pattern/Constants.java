package wcoj.procedures.watch.pattern;

import org.neo4j.values.AnyValue;
import wcoj.procedures.syntax.Expression;

/** The values of a query's constants, such as {@code $least} or {@code duration('P7D')}. */
@FunctionalInterface
public interface Constants {
    /** Throws {@link IllegalArgumentException} if the constant has no value that a watch can use. */
    AnyValue valueOf(Expression constant);
}
