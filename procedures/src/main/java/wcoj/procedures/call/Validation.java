package wcoj.procedures.call;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.TextValue;
import wcoj.mirror.host.HostQuery;
import wcoj.mirror.host.StatusException;
import wcoj.procedures.host.Host;

/**
 * Neo4j's word on whether a text is a valid read query, got by {@code EXPLAIN}. It depends on the types of the
 * parameters. Approvals are remembered; a refusal ends the transaction anyway.
 */
final class Validation {
    /** Ends the first line of Neo4j's message. An excerpt of the query follows. */
    private static final Pattern POSITION =
            Pattern.compile(" ?\\(line (\\d+), column (\\d+) \\(offset: (\\d+)\\)\\)(?=\\R\"|\\z)");

    private static final int MAX_APPROVALS = 32;
    private static final int EXCERPT_RADIUS = 80;

    private final String prefix;
    private final String text;
    private final String suffix;
    private final Set<String> parameters;
    private final Policy policy;
    private final Set<List<Class<?>>> approved = ConcurrentHashMap.newKeySet();

    /** When Neo4j is asked. */
    enum Policy {
        /** The text is so plain that it is valid. */
        NEVER,
        ONCE,
        /** The verdict on a hint depends on the indexes of the moment. */
        ALWAYS
    }

    /** The query is the caller's {@code text} between a {@code prefix} of whole lines and a {@code suffix}. */
    Validation(String prefix, String text, String suffix, Set<String> parameters, Policy policy) {
        this.prefix = "EXPLAIN " + prefix;
        this.text = text;
        this.suffix = suffix;
        this.parameters = parameters;
        this.policy = policy;
    }

    void check(Host host) {
        if (policy == Policy.NEVER) {
            return;
        }
        List<Class<?>> types = parameters.stream()
                .<Class<?>>map(name -> typeOf(host.parameters().get(name)))
                .toList();
        if (policy == Policy.ONCE && approved.contains(types)) {
            return;
        }
        boolean readOnly;
        try (HostQuery explained = host.start(prefix + text + suffix)) {
            readOnly = explained.isReadOnly();
        } catch (RuntimeException e) {
            throw inCallersTerms(e);
        }
        if (!readOnly) {
            throw notReadOnly();
        }
        if (approved.size() >= MAX_APPROVALS) {
            approved.clear();
        }
        approved.add(types);
    }

    /** What Neo4j would tell a client about the text, such as that a label does not exist. */
    List<String> warnings(Host host) {
        try (HostQuery explained = host.start(prefix + text + suffix)) {
            return explained.warnings();
        }
    }

    static IllegalArgumentException notReadOnly() {
        return new IllegalArgumentException(
                "The wcoj procedures are read-only, but the text has a write clause or an administrative command");
    }

    private static Class<?> typeOf(AnyValue value) {
        return value instanceof TextValue ? TextValue.class : value.getClass();
    }

    /** The same error, with its position in the caller's own text. */
    private RuntimeException inCallersTerms(RuntimeException error) {
        String message = String.valueOf(error.getMessage());
        Matcher position = POSITION.matcher(message);
        if (!position.find()) {
            return StatusException.reworded(error, message);
        }
        List<String> lines = List.of(text.split("\r\n|\r|\n", -1));
        int line = Integer.parseInt(position.group(1)) - (int) prefix.lines().count();
        int column = Integer.parseInt(position.group(2));
        int offset = Integer.parseInt(position.group(3)) - prefix.length();
        String problem = message.substring(0, position.start());
        if (line < 1) {
            line = 1;
            column = 1;
            offset = 0;
        } else if (line > lines.size()) {
            problem = "Invalid input: the pattern is incomplete, or goes on past where a RETURN would stand";
            line = lines.size();
            column = lines.get(line - 1).length() + 1;
            offset = text.length();
        }
        String whole = lines.get(line - 1);
        int at = Math.min(column - 1, whole.length());
        int from = Math.max(0, at - EXCERPT_RADIUS);
        String excerpt = whole.substring(from, Math.min(whole.length(), at + EXCERPT_RADIUS));
        return StatusException.reworded(
                error,
                problem + " (line " + line + ", column " + column + " (offset: " + offset + "))\n\"" + excerpt + "\"\n"
                        + " ".repeat(at - from + 1) + "^");
    }
}
