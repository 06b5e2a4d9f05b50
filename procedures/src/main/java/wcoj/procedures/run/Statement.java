package wcoj.procedures.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import wcoj.mirror.host.Caller;
import wcoj.procedures.compile.MatchMode;
import wcoj.procedures.compile.Output;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Ordering;
import wcoj.procedures.syntax.Projection;
import wcoj.procedures.syntax.Query;
import wcoj.procedures.syntax.Remainder;
import wcoj.procedures.syntax.Source;

/** A caller's text, with all that holds for every call of it. Cached across databases, and thread-safe. */
final class Statement {
    /** Each counts as its characters and some more, which allows about a thousand of the usual size. */
    private static final Cache<Key, Statement> CACHE = Caffeine.newBuilder()
            .maximumWeight(1 << 20)
            .weigher((Key key, Statement statement) -> 800
                    + key.text().length()
                    + (key.top() == null ? 0 : key.top().score().length()))
            .softValues()
            .executor(Runnable::run)
            .build();

    private record Key(
            String text,
            Form form,
            String version,
            @Nullable Top top) {}

    /**
     * What we understand of the text.
     *
     * @param allMatch false for a pattern that goes on with other clauses, such as {@code OPTIONAL MATCH}
     * @param ordering null unless only the first few matches in some order matter
     */
    record Reading(
            Skeleton skeleton,
            Output output,
            boolean allMatch,
            @Nullable Ordering ordering) {}

    private final Source source;
    private final Form form;
    private final String version;
    private final Set<String> parameters;
    private final @Nullable Top top;
    private final List<Verdict> verdicts = new ArrayList<>();
    private final Map<MatchMode, Program> programs = new ConcurrentHashMap<>();
    private final @Nullable Reading reading;
    private final String whyUnread;

    private Statement(Key key) {
        source = new Source(key.text());
        form = key.form() != Form.EITHER ? key.form() : source.isQuery() ? Form.QUERY : Form.MATCH;
        version = form == Form.QUERY && source.namesVersion() ? "" : key.version();
        top = key.top();
        Ordering ordering = top == null ? null : top.ordering();
        parameters = source.parameters();
        Reading read = null;
        String reason = "";
        boolean surelyValid = false;
        try {
            Query query = form == Form.QUERY ? Query.of(source) : Query.ofPattern(source);
            read = read(query, ordering);
            surelyValid = query.surelyValid();
        } catch (NotUnderstoodException e) {
            reason = e.reason();
        }
        reading = read;
        whyUnread = reason;
        String judged = form == Form.QUERY ? source.withoutExecutionMode() : source.text();
        verdicts.add(new Verdict(prefix(), judged, plainSuffix(Long.MAX_VALUE), parameters, surelyValid));
        if (top != null) {
            parameters.addAll(new Source(top.score()).parameters());
            verdicts.add(new Verdict(
                    prefix() + judged + Top.BEFORE_SCORE, top.score(), top.afterScore(), parameters, false));
        }
    }

    /** The {@code version} is the option that selects the caller's version of Cypher, or empty. */
    static Statement of(String text, Form form, String version) {
        return CACHE.get(new Key(text, form, version, null), Statement::new);
    }

    /** This pattern, with its rows scored, sorted and limited. */
    Statement rankedBy(Top ranking) {
        return CACHE.get(new Key(source.text(), form, version, ranking), Statement::new);
    }

    Source source() {
        return source;
    }

    Form form() {
        return form;
    }

    /** The options for queries that we write. */
    String header() {
        return version + (form == Form.QUERY ? source.options() : "") + "\n";
    }

    /** Throws unless Neo4j would run the text with these parameters, and would write nothing. */
    void check(Host host) {
        verdicts.forEach(verdict -> verdict.check(host));
        List<String> missing = parameters.stream()
                .filter(name -> !host.parameters().containsKey(name))
                .toList();
        // Of a text that we cannot read we do not know the parameters either, but Neo4j is about to say the same.
        if (reading != null && !missing.isEmpty()) {
            throw new IllegalArgumentException("Expected parameter(s): " + String.join(", ", missing));
        }
    }

    /** The whole of it as a query for Neo4j. A count stops at the limit. */
    String verbatim(long limit) {
        return prefix() + source.text() + suffix(limit);
    }

    /** Throws {@link NotUnderstoodException}. */
    Reading reading() {
        if (reading == null) {
            throw new NotUnderstoodException(whyUnread);
        }
        return reading;
    }

    /** Throws {@link NotUnderstoodException}. */
    Program program(MatchMode mode, Caller caller) {
        Program program = programs.get(mode);
        if (program == null || !program.holdsFor(caller)) {
            program = new Program(reading().skeleton(), mode, caller);
            programs.put(mode, program);
        }
        return program;
    }

    /** One line, so that the caller's columns stay as they are. */
    private String prefix() {
        return version + (form == Form.QUERY || source.startsWithMatch() ? "\n" : "MATCH\n");
    }

    private String suffix(long limit) {
        return top == null ? plainSuffix(limit) : Top.BEFORE_SCORE + top.score() + top.afterScore();
    }

    /** The fresh name lets a pattern have no variables, and keeps a {@code UNION} in it from being valid. */
    private String plainSuffix(long limit) {
        String fresh = source.freshName("column");
        return switch (form) {
            case COUNT ->
                (limit == Long.MAX_VALUE ? "" : "\nWITH 0 AS " + fresh + " LIMIT " + limit) + "\nWITH count(*) AS "
                        + fresh + " RETURN " + fresh + " AS count, " + fresh;
            case MATCH -> "\nWITH *, 0 AS " + fresh + " RETURN *";
            case QUERY, EITHER -> "";
        };
    }

    private Reading read(Query query, @Nullable Ordering byScore) {
        Skeleton skeleton = Skeleton.of(query.opening());
        List<String> named = skeleton.variables().stream()
                .filter(name -> !source.isFreshName(name))
                .sorted()
                .toList();
        Remainder rest = query.rest();
        boolean allMatch = rest.text().isEmpty();
        if (form != Form.QUERY && (!allMatch || top != null)) {
            Remainder ended = new Remainder(rest.text() + suffix(Long.MAX_VALUE), rest.names(), true);
            return new Reading(skeleton, Output.of(named, ended), allMatch, allMatch ? byScore : null);
        }
        if (form == Form.MATCH) {
            return new Reading(skeleton, Output.of(named, null), true, null);
        }
        Projection projection = form == Form.COUNT
                ? Projection.of(new Projection.Item("count", new Expression.CountRows()))
                : query.projection();
        Output output = projection == null ? null : Output.of(projection, skeleton, named);
        if (output == null && named.isEmpty() && rest.hasStar()) {
            throw new NotUnderstoodException("a star follows a pattern without variables");
        }
        return new Reading(
                skeleton,
                output != null
                        ? output
                        : Output.of(named.stream().filter(rest::mayUse).toList(), rest),
                true,
                projection == null ? null : Ordering.of(projection, named));
    }
}
