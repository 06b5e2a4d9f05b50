package wcoj.mirror.host;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.StreamSupport;
import org.neo4j.token.api.NamedToken;
import org.neo4j.token.api.TokenHolder;

/** The ids of all labels, of all relationship types or of all property keys. Neo4j never removes one. Thread-safe. */
public final class Tokens {
    private final TokenHolder holder;
    private final Map<Integer, String> names = new ConcurrentHashMap<>();
    private volatile int[] ids = {};

    Tokens(TokenHolder holder) {
        this.holder = holder;
    }

    /** The same array until a token is added. It must not be changed. */
    public int[] ids() {
        int[] known = ids;
        if (known.length != holder.size()) {
            known = StreamSupport.stream(holder.getAllTokens().spliterator(), false)
                    .mapToInt(NamedToken::id)
                    .toArray();
            ids = known;
        }
        return known;
    }

    /** Negative if there is no such token. */
    public int id(String name) {
        return holder.getIdByName(name);
    }

    /** The token must exist. */
    public String name(int id) {
        return names.computeIfAbsent(
                id,
                absent -> StreamSupport.stream(holder.getAllTokens().spliterator(), false)
                        .filter(token -> token.id() == id)
                        .findAny()
                        .orElseThrow()
                        .name());
    }
}
