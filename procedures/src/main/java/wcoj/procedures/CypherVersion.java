package wcoj.procedures;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;

/** The version of Cypher that a procedure was called from. Neo4j 5 has one, and no method to ask for it. */
final class CypherVersion {
    private static final @Nullable Method LANGUAGE = Arrays.stream(ProcedureCallContext.class.getMethods())
            .filter(method -> method.getName().equals("calledwithQueryLanguage"))
            .findFirst()
            .orElse(null);

    private CypherVersion() {}

    /** What to put before a query so that it is in the same version, such as {@code "CYPHER 25 "}. */
    static String optionFor(ProcedureCallContext call) {
        try {
            return LANGUAGE == null ? "" : LANGUAGE.invoke(call).toString().replace('_', ' ') + " ";
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot tell the caller's version of Cypher", e);
        }
    }
}
