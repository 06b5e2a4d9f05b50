package wcoj.procedures.watch.pattern;

import org.neo4j.values.AnyValue;

/** A compiled expression. It throws where an operation fails, or where only Neo4j knows the result. */
@FunctionalInterface
public interface Formula {
    AnyValue evaluate(Bindings bindings);
}
