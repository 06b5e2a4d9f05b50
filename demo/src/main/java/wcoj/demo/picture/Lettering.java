package wcoj.demo.picture;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Fits users' text into a picture. The viewer picks the font, so widths are generous estimates, in ems. */
final class Lettering {
    private static final Pattern GRAPHEME = Pattern.compile("\\X");
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}]+");
    /** What XML forbids, and the marks that would turn the direction of the text around them. */
    private static final Pattern UNFIT =
            Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private static final int FIRST_WIDE_CHARACTER = 0x2600;

    private Lettering() {}

    /** The text as the content of an XML element. */
    static String escape(String text) {
        return clean(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    static double width(String text) {
        return graphemes(text).stream().mapToDouble(Lettering::advance).sum();
    }

    /** One line or two, broken at a space if there is one in the latter part of the first. */
    static List<String> wrap(String name, double room) {
        String text = clean(name);
        String first = head(text, room);
        if (first.equals(text)) {
            return List.of(text);
        }
        int space = text.lastIndexOf(' ', first.length());
        int end = space > first.length() / 3 ? space : first.length();
        return List.of(text.substring(0, end), shorten(text.substring(end), room));
    }

    /** Leaves out the middle of a text that is too long, for account numbers differ at their ends. */
    static String shorten(String line, double room) {
        String text = clean(line);
        if (width(text) <= room) {
            return text;
        }
        double half = (room - 1) / 2;
        List<String> graphemes = graphemes(text);
        int from = graphemes.size();
        for (double used = advance(graphemes.get(from - 1)); used <= half; used += advance(graphemes.get(from - 1))) {
            from--;
        }
        return head(text, half).strip() + "…"
                + String.join("", graphemes.subList(from, graphemes.size())).strip();
    }

    private static String head(String text, double room) {
        StringBuilder head = new StringBuilder();
        double used = 0;
        for (String grapheme : graphemes(text)) {
            used += advance(grapheme);
            if (used > room) {
                break;
            }
            head.append(grapheme);
        }
        return head.toString();
    }

    private static String clean(String text) {
        return SPACE.matcher(UNFIT.matcher(text).replaceAll("")).replaceAll(" ").strip();
    }

    private static List<String> graphemes(String text) {
        return GRAPHEME.matcher(text).results().map(MatchResult::group).toList();
    }

    private static double advance(String grapheme) {
        int c = grapheme.codePointAt(0);
        if (c >= FIRST_WIDE_CHARACTER || "MWmw@%ЖШЩЮжшщю".indexOf(c) >= 0) {
            return 1.02;
        }
        if (" .,:;'!|/-()fijlrtI".indexOf(c) >= 0) {
            return 0.36;
        }
        return Character.isUpperCase(c) ? 0.73 : 0.63;
    }
}
