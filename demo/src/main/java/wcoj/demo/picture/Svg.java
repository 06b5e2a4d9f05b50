package wcoj.demo.picture;

import java.util.Locale;

/** The text of a picture, as it grows. */
final class Svg {
    private final StringBuilder text = new StringBuilder();

    /** Adds a line. Users' text comes only through {@link #text} and {@link #title}, which escape it. */
    void add(String format, Object... arguments) {
        text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }

    /** A line of text, centred on x. */
    void text(String style, double x, double baseline, String content) {
        add("<text class='%s' x='%.1f' y='%.1f'>%s</text>", style, x, baseline, Lettering.escape(content));
    }

    /** The tooltip of the open element. */
    void title(String content) {
        add("<title>%s</title>", Lettering.escape(content));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
