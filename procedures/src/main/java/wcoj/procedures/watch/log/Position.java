package wcoj.procedures.watch.log;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place in the changes of a watch. Its text is a cursor.
 *
 * @param epoch a random number that names one unbroken run of one watch's changes
 * @param sequence how many changes of that run come before it
 */
public record Position(long epoch, long sequence) {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{16}-[0-7][0-9a-f]{15}");
    private static final HexFormat HEX = HexFormat.of();

    /** Null unless the text is one that {@link #toString} gives. */
    public static @Nullable Position parse(String text) {
        return FORM.matcher(text).matches()
                ? new Position(HexFormat.fromHexDigitsToLong(text, 0, 16), HexFormat.fromHexDigitsToLong(text, 17, 33))
                : null;
    }

    public Position plus(long changes) {
        return new Position(epoch, Math.addExact(sequence, changes));
    }

    @Override
    public String toString() {
        return HEX.toHexDigits(epoch) + "-" + HEX.toHexDigits(sequence);
    }
}
