package wcoj.procedures.call;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code config} of {@code wcoj.poll}, checked. A key with a null value counts as absent.
 *
 * @param limit {@link Long#MAX_VALUE} for none
 */
public record PollConfig(long limit, long waitNanos) {
    private static final String LIMIT = "limit";
    private static final String WAIT = "waitSeconds";
    private static final Map<String, String> ALLOWED =
            Map.of(LIMIT, "an integer of 0 or more", WAIT, "a number of 0 or more");

    public static PollConfig of(@Nullable Map<String, Object> config) {
        Map<String, Object> given = Objects.requireNonNullElse(config, Map.of());
        for (String key : given.keySet()) {
            if (!ALLOWED.containsKey(key)) {
                String start = key.substring(0, Math.min(key.length(), LIMIT.length()));
                String nearest = Config.distance(start, LIMIT) < Config.distance(start, "wait") ? LIMIT : WAIT;
                throw new IllegalArgumentException(
                        "Unknown config key " + Config.quoted(key) + ". The nearest known key is '" + nearest
                                + "', which takes " + ALLOWED.get(nearest) + ". The keys are " + LIMIT + ", " + WAIT);
            }
        }
        Object limit = given.get(LIMIT);
        if (limit != null && Config.whole(limit) < 0) {
            throw refusal(LIMIT, limit);
        }
        Object wait = Objects.requireNonNullElse(given.get(WAIT), 0);
        if (!(wait instanceof Number seconds && seconds.doubleValue() >= 0)) {
            throw refusal(WAIT, wait);
        }
        return new PollConfig(
                limit == null ? Long.MAX_VALUE : Config.whole(limit), (long) (seconds.doubleValue() * 1e9));
    }

    private static IllegalArgumentException refusal(String key, Object value) {
        return new IllegalArgumentException(
                "The config key '" + key + "' must be " + ALLOWED.get(key) + ", but is " + Config.quoted(value));
    }
}
