package wcoj.demo.edges;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The lines of a file, whatever its compression, encoding and line ends, and the encoding that they had. */
record Text(List<String> lines, Charset charset) {
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\x1A]");
    private static final Pattern NOT_TEXT = Pattern.compile("[\\x00-\\x08\\uFFFD]");

    static Text decode(byte[] bytes) throws IOException {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.startsWith("\037\213")) {
            try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                return decode(unzipped.readAllBytes());
            }
        }
        if (start.equals("PK\003\004")) {
            throw new EdgeListException("this is a zip archive or a workbook; unpack it, or save it as CSV");
        }
        Charset charset = charset(start, bytes);
        String text = INVISIBLE.matcher(new String(bytes, charset)).replaceAll("");
        List<String> lines = Normalizer.normalize(text.replace('\u00A0', ' '), Normalizer.Form.NFC)
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (NOT_TEXT.matcher(lines.get(i)).find()) {
                throw new EdgeListException(i + 1, "this is not " + charset + " text; save the file as UTF-8");
            }
        }
        return new Text(lines, charset);
    }

    /** UTF-16 and UTF-32 show in a byte order mark, or else in the zero bytes of a first Latin letter. */
    private static Charset charset(String start, byte[] bytes) {
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\377\376") || start.indexOf(0) == 1) {
            return UTF_16LE;
        }
        if (start.startsWith("\376\377") || start.indexOf(0) == 0) {
            return UTF_16BE;
        }
        String utf8 = new String(bytes, UTF_8);
        long damaged = utf8.chars().filter(c -> c == 0xFFFD).count();
        long spelled = utf8.chars().filter(c -> c > 0x7F).count() - damaged;
        if (damaged <= spelled || start.startsWith("\357\273\277")) {
            return UTF_8;
        }
        // Other scripts spell some UTF-8 letters by chance. Accents all but never do, so that file is damaged UTF-8.
        CodePage page = new CodePage(bytes);
        return spelled > 0 && page.isLatin() ? UTF_8 : page.guess();
    }

    /** Whether the encoding is a guess. A file marks the Unicode ones, or fits them too well for chance. */
    boolean isGuessed() {
        return !charset.name().startsWith("UTF");
    }
}
