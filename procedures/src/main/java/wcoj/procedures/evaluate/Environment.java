package wcoj.procedures.evaluate;

import org.jspecify.annotations.Nullable;
import wcoj.mirror.view.View;
import wcoj.procedures.host.Host;

/**
 * What the operators of one plan share in one call.
 *
 * @param view null if the mirror does not answer
 */
public record Environment(Host host, @Nullable View view, Slots slots, Properties properties, Interpreter interpreter) {
    public static Environment of(Host host, @Nullable View view, Slots slots) {
        Properties properties = new Properties(host.caller(), view);
        return new Environment(host, view, slots, properties, new Interpreter(host, properties, slots));
    }
}
