package wcoj.it.random;

import java.util.List;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The function of APOC with which people say that a path has no node twice. */
public final class ApocStandIn {
    @UserFunction("apoc.coll.toSet")
    public List<Object> toSet(@Name("coll") List<Object> items) {
        return items.stream().distinct().toList();
    }
}
