package wcoj.core.api;

import java.util.Objects;

/**
 * A string that stands for itself where a bare string would name a variable. An integer needs no such wrapper.
 *
 * @param value the string
 */
public record Constant(String value) {
    /** Refuses null. */
    public Constant {
        Objects.requireNonNull(value, "A constant cannot be null");
    }
}
