package wcoj.demo.columns;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** A field as it is written, and its line in the file. */
public record Cell(long line, String text) {
    private static final Pattern MISSING = Pattern.compile("(?i)\\p{Pd}*|#?n/?a|n\\.a\\.|null|none|nan|nat|\\\\N|\\?");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    /** How a spreadsheet is told to leave a value alone: '12 or ="12". */
    private static final Pattern GUARDED = Pattern.compile("^'(.*)$|^=\"(.*)\"$");

    boolean isMissing() {
        return MISSING.matcher(text).matches();
    }

    /** The text with ASCII's digits, spaces and minus for those of other scripts and of typesetters. */
    static String plain(String text) {
        if (text.chars().allMatch(c -> c < 0x80 && c != '\'' && c != '=')) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFKC)
                .codePoints()
                .map(Cell::ascii)
                .forEach(plain::appendCodePoint);
        return GUARDED.matcher(plain).replaceFirst("$1$2").strip();
    }

    private static int ascii(int c) {
        if (Character.isDigit(c)) {
            return '0' + Character.digit(c, 10);
        }
        return c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION ? '-' : c;
    }

    String quoted() {
        return "\"" + text + "\" on line " + line;
    }
}
