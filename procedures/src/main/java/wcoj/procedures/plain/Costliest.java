package wcoj.procedures.plain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The texts that have taken the most time, of those that ran in the last hour. Thread-safe. */
final class Costliest {
    private static final int LISTED = 100;

    /** So many more are let in before the cheapest are dropped. */
    private static final int SPARE = 28;

    private static final long RECENT_NANOS = Duration.ofHours(1).toNanos();
    private static final long TICK_NANOS = Duration.ofMinutes(1).toNanos();

    private final Map<String, KnownText> texts = new ConcurrentHashMap<>();
    private final LongSupplier clock;

    /** What a text must have cost to get in. */
    private volatile long floor;

    private volatile long trimmedAt;

    Costliest(LongSupplier clock) {
        this.clock = clock;
        trimmedAt = clock.getAsLong();
    }

    @Nullable
    KnownText get(String text) {
        return texts.get(text);
    }

    /** Takes no lock unless the text gets in, or once a minute. */
    void offer(KnownText text, Supplier<String> shown) {
        long now = clock.getAsLong();
        if (text.listedAs == null || now - text.lastUse > TICK_NANOS) {
            text.lastUse = now;
        }
        if (text.listedAs == null && (text.nanos.sum() > floor || now - trimmedAt > TICK_NANOS)) {
            admit(text, PlainQueries.shortened(shown.get()), now);
        }
    }

    private synchronized void admit(KnownText text, String shown, long now) {
        text.listedAs = shown;
        texts.put(text.text, text);
        if (texts.size() > LISTED + SPARE || now - trimmedAt > TICK_NANOS) {
            trim(now);
        }
    }

    /** The costliest first. */
    synchronized List<QueryCost> list() {
        return trim(clock.getAsLong());
    }

    private List<QueryCost> trim(long now) {
        // Other threads add to the times, so a copy is sorted.
        List<Map.Entry<KnownText, Long>> ranked = texts.values().stream()
                .map(text -> Map.entry(text, text.nanos.sum()))
                .sorted(Map.Entry.<KnownText, Long>comparingByValue().reversed())
                .toList();
        List<QueryCost> kept = new ArrayList<>();
        floor = 0;
        for (Map.Entry<KnownText, Long> entry : ranked) {
            KnownText text = entry.getKey();
            if (kept.size() < LISTED && now - text.lastUse < RECENT_NANOS) {
                kept.add(new QueryCost(
                        Objects.requireNonNull(text.listedAs),
                        text.calls.sum(),
                        entry.getValue() / 1e6,
                        text.latest().engine(),
                        text.latest().reason()));
                floor = kept.size() == LISTED ? entry.getValue() : 0;
            } else {
                texts.remove(text.text);
                text.listedAs = null;
            }
        }
        trimmedAt = now;
        return kept;
    }
}
