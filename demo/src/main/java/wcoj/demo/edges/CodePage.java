package wcoj.demo.edges;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the encoding of a file that is not Unicode. Only the words with bytes beyond ASCII are evidence: the numbers
 * and separators of a table would drown them. Each character of such a word stands for one byte.
 */
final class CodePage {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL_EUROPEAN = Charset.forName("windows-1250");

    /** What the detector misses in a few names, or does not know. */
    private static final List<String> OTHERS = List.of("windows-31j", "GB18030", "windows-1256");

    /** Windows saves these supersets of what the detector names. */
    private static final Map<String, String> ON_WINDOWS =
            Map.of("SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949", "BIG5", "x-windows-950");

    /** The second byte of a Chinese or Japanese character may be ASCII, from 0x40 on. */
    private static final Pattern WORD = Pattern.compile("[\\x40-\\xFF]+");

    /** Unassigned bytes, private characters and half-width kana, which wrong guesses give and names seldom have. */
    private static final Pattern UNLIKELY = Pattern.compile("[\\uFFFD\\p{Co}\\uFF61-\\uFF9F]");

    /** No Western word has so many accents in a row, but the detector names Windows-1252 when it is at a loss. */
    private static final Pattern LONG_RUN = Pattern.compile("[\\x80-\\xFF]{4}");

    /** As in "Wroc³aw". */
    private static final Pattern SIGN_IN_A_WORD = Pattern.compile("\\uFFFD|\\p{L}[£¥³¹¼¾¿¯]\\p{L}");

    private static final int MOST_WORDS = 5000;

    /** The detector gives no answer on a short text, so that is repeated up to this length. */
    private static final int LEAST_BYTES = 4096;

    private final byte[] bytes;
    private final List<String> words;

    CodePage(byte[] bytes) {
        this.bytes = bytes;
        this.words = WORD.matcher(new String(bytes, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .filter(word -> beyondAscii(word) > 0)
                .distinct()
                .limit(MOST_WORDS)
                .toList();
    }

    /** Whether the words are ASCII with some accents, as "Zoë" is and "Зоя" is not. */
    boolean isLatin() {
        long others = words.stream()
                .filter(word -> beyondAscii(word) > 1 && 2 * beyondAscii(word) >= word.length())
                .count();
        return 2 * others <= words.size();
    }

    Charset guess() {
        String sample = String.join(" ", words) + " ";
        if (isLatin()) {
            return signsInWords(sample, CENTRAL_EUROPEAN) < signsInWords(sample, WESTERN) ? CENTRAL_EUROPEAN : WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample.repeat(1 + LEAST_BYTES / sample.length()).getBytes(ISO_8859_1));
        detector.dataEnd();
        return Stream.concat(Stream.ofNullable(detector.getDetectedCharset()), OTHERS.stream())
                .map(name -> ON_WINDOWS.getOrDefault(name, name))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset ->
                        !charset.equals(WESTERN) || !LONG_RUN.matcher(sample).find())
                .filter(charset -> !UNLIKELY.matcher(new String(bytes, charset)).find())
                .findFirst()
                .orElse(WESTERN);
    }

    private static long signsInWords(String sample, Charset charset) {
        return SIGN_IN_A_WORD
                .matcher(new String(sample.getBytes(ISO_8859_1), charset))
                .results()
                .count();
    }

    private static long beyondAscii(String word) {
        return word.chars().filter(c -> c > 0x7F).count();
    }
}
