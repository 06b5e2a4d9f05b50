package wcoj.procedures.call;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Engine;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.match.Share;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.Query;

/**
 * The {@code config} of a call, checked. A key with a null value counts as absent.
 *
 * @param engine null for Neo4j
 * @param limit {@link Long#MAX_VALUE} for none
 * @param concurrency 0 for the server's default
 */
record Config(
        @Nullable Engine engine,
        boolean fallback,
        boolean strict,
        long limit,
        int concurrency,
        MatchMode matchMode,
        boolean unique,
        List<String> order,
        Share share,
        boolean ascending) {
    private static final int MAX_CONCURRENCY = 1024;
    private static final int LONGEST_QUOTE = 80;

    /** The keys, and what each allows. */
    private enum Key {
        ENGINE("engine", "'auto', 'trie', 'louds', 'hash', 'ring', 'qdag' or 'host'"),
        FALLBACK("fallback", "true or false"),
        STRICT("strict", "true or false"),
        LIMIT("limit", "an integer of 0 or more"),
        CONCURRENCY("concurrency", "an integer from 1 to " + MAX_CONCURRENCY),
        MATCH_MODE("matchMode", "'differentRelationships', 'repeatableElements' or 'differentNodes'"),
        UNIQUE("unique", "true or false"),
        ORDER("order", "a list of different node variables"),
        PARTITION("partition", "a map {index, of} of integers with 0 <= index < of"),
        ASCENDING("ascending", "true or false");

        static final List<String> NAMES =
                List.of(values()).stream().map(key -> key.text).toList();

        final String text;
        final String allowed;

        Key(String text, String allowed) {
            this.text = text;
            this.allowed = allowed;
        }

        IllegalArgumentException refuses(@Nullable Object value) {
            return new IllegalArgumentException(
                    "The config key '" + text + "' must be " + allowed + ", but is " + quoted(value));
        }
    }

    static Config of(Map<String, Object> config) {
        config.keySet().forEach(Config::checkKnown);
        String engine = choice(config, Key.ENGINE, "auto", "trie", "louds", "hash", "ring", "qdag", "host");
        boolean strict = flag(config, Key.STRICT, false);
        boolean fallback = flag(config, Key.FALLBACK, true) && !strict;
        if (engine.equals("host") && !fallback) {
            throw new IllegalArgumentException("The config key 'engine' cannot be 'host' when " + demand(strict));
        }
        return new Config(
                engine.equals("host") ? null : Engine.valueOf(engine.toUpperCase(Locale.ROOT)),
                fallback,
                strict,
                integer(config, Key.LIMIT, 0, Long.MAX_VALUE, Long.MAX_VALUE),
                (int) integer(config, Key.CONCURRENCY, 1, MAX_CONCURRENCY, 0),
                switch (choice(
                        config, Key.MATCH_MODE, "differentRelationships", "repeatableElements", "differentNodes")) {
                    case "repeatableElements" -> MatchMode.REPEATABLE_ELEMENTS;
                    case "differentNodes" -> MatchMode.DIFFERENT_NODES;
                    default -> MatchMode.DIFFERENT_RELATIONSHIPS;
                },
                flag(config, Key.UNIQUE, false),
                order(config.get(Key.ORDER.text)),
                share(config.get(Key.PARTITION.text)),
                flag(config, Key.ASCENDING, false));
    }

    /** For a procedure that takes no score. */
    Config unranked() {
        if (ascending) {
            throw new IllegalArgumentException("The config key 'ascending' applies only to wcoj.top");
        }
        return this;
    }

    /** What forbids Neo4j to answer, for messages. */
    static String demand(boolean strict) {
        return strict ? "'strict' is true" : "'fallback' is false";
    }

    Binder.Alterations alterations(boolean onHost) {
        return new Binder.Alterations(
                matchMode, unique, share.of() > 1, onHost, engine != Engine.AUTO || !order.isEmpty());
    }

    /** Whether the matches are other than those of Cypher's own {@code MATCH}. */
    boolean altersMatches() {
        return alterations(false).any();
    }

    /** Whether Neo4j may take what the index could run. */
    boolean leavesChoice() {
        return engine == Engine.AUTO && fallback && order.isEmpty() && !altersMatches();
    }

    /** Throws unless {@code order} names node variables. Takes those of anonymous nodes and inside a step, too. */
    void checkOrder(Query query) {
        List<MatchClause> clauses = order.isEmpty() ? List.of() : query.matchClauses();
        if (clauses.isEmpty() || clauses.stream().anyMatch(clause -> clause.unsupported() != null)) {
            return;
        }
        List<MatchClause.Part> parts =
                clauses.stream().flatMap(clause -> clause.parts().stream()).toList();
        List<String> nodes = parts.stream()
                .flatMap(part -> part.nodes().stream())
                .map(MatchClause.NodePattern::name)
                .distinct()
                .toList();
        for (String name : order) {
            boolean insideStep = parts.stream()
                    .flatMap(part -> part.relationships().stream())
                    .anyMatch(step -> step.length() != null && name.startsWith(step.name() + "."));
            if (!nodes.contains(name) && !insideStep) {
                throw new IllegalArgumentException("The config key 'order' names '" + name
                        + "', which is not a node variable of the pattern. These are: " + String.join(", ", nodes));
            }
        }
    }

    JoinSettings joinSettings() {
        return new JoinSettings(
                engine == null ? Engine.AUTO : engine, concurrency, order, matchMode, unique, share, strict);
    }

    private static void checkKnown(String name) {
        if (!Key.NAMES.contains(name)) {
            Key nearest = List.of(Key.values()).stream()
                    .min(Comparator.comparingInt(key -> distance(shortened(name), key.text)))
                    .orElseThrow();
            throw new IllegalArgumentException("Unknown config key " + quoted(name) + ". The nearest known key is '"
                    + nearest.text + "', which takes " + nearest.allowed + ". The keys are "
                    + String.join(", ", Key.NAMES));
        }
    }

    /** The first name is the default. */
    private static String choice(Map<String, Object> config, Key key, String... names) {
        Object value = config.get(key.text);
        for (String name : names) {
            if (value == null || (value instanceof String given && given.equalsIgnoreCase(name))) {
                return name;
            }
        }
        throw key.refuses(value);
    }

    private static boolean flag(Map<String, Object> config, Key key, boolean absent) {
        Object value = config.get(key.text);
        if (value != null && !(value instanceof Boolean)) {
            throw key.refuses(value);
        }
        return value == null ? absent : (Boolean) value;
    }

    private static long integer(Map<String, Object> config, Key key, long min, long max, long absent) {
        Object value = config.get(key.text);
        if (value == null) {
            return absent;
        }
        long number = whole(value);
        if (number < min || number > max) {
            throw key.refuses(value);
        }
        return number;
    }

    /** -1 for anything but a whole number. JavaScript's driver sends every number as a float. */
    static long whole(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() == (double) number.longValue()
                ? number.longValue()
                : -1;
    }

    private static List<String> order(@Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        if ((value instanceof Object[] array ? List.of(array) : value) instanceof List<?> names
                && names.stream().allMatch(String.class::isInstance)
                && names.stream().distinct().count() == names.size()) {
            return names.stream().map(String.class::cast).toList();
        }
        throw Key.ORDER.refuses(value);
    }

    private static Share share(@Nullable Object value) {
        if (value == null) {
            return Share.WHOLE;
        }
        if (value instanceof Map<?, ?> map && map.keySet().equals(Set.of("index", "of"))) {
            long index = whole(map.get("index"));
            long of = whole(map.get("of"));
            if (index >= 0 && index < of && of <= Integer.MAX_VALUE) {
                return new Share((int) index, (int) of);
            }
        }
        throw Key.PARTITION.refuses(value);
    }

    /** Levenshtein's, ignoring case. */
    static int distance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(replaced, 1 + Math.min(costs[j], costs[j + 1]));
            }
        }
        return costs[to.length()];
    }

    static String quoted(@Nullable Object value) {
        return value instanceof String text ? "'" + shortened(text) + "'" : shortened(String.valueOf(value));
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
