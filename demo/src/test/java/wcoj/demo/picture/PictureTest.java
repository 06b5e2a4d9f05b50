package wcoj.demo.picture;

import static java.lang.Double.parseDouble;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;
import wcoj.demo.picture.Ring.Step;

class PictureTest {
    @Test
    void keepsUsersTextAsText() throws Exception {
        Ring ring = new Ring(List.of(new Step("</g>&%s\0'", true, "<b>", "]]>\uFFFF\uD800")));
        assertThat(texts(ring)).containsExactly("Ring 1 · 1 step", "</g>&%s '", "<b>", "]]>");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 100})
    void leavesRoomForEachArrowBetweenTheLongestTexts(int size) {
        String text = "株".repeat(80);
        for (boolean forward : List.of(true, false)) {
            String svg = Picture.of(List.of(new Ring(Collections.nCopies(size, new Step(text, forward, text, text)))));
            assertThat(svg.lines().filter(line -> line.startsWith("<path class='head'")))
                    .hasSize(size);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 7, 11, 12, 31})
    void keepsTheWidestNodesApart(int size) {
        String svg = Picture.of(List.of(new Ring(Collections.nCopies(size, new Step("株".repeat(80), true, "", "")))));
        List<Rectangle2D> boxes = Pattern.compile(
                        "class='(?:node|first)' x='(.*?)' y='(.*?)' width='(.*?)' height='(.*?)'")
                .matcher(svg)
                .results()
                .<Rectangle2D>map(box -> new Rectangle2D.Double(
                        parseDouble(box.group(1)),
                        parseDouble(box.group(2)),
                        parseDouble(box.group(3)),
                        parseDouble(box.group(4))))
                .toList();
        assertThat(boxes)
                .hasSize(size)
                .allSatisfy(box -> assertThat(boxes).filteredOn(box::intersects).hasSize(1));
    }

    @Test
    void wrapsALongNameAndKeepsItsEnds() {
        assertThat(Lettering.wrap("Alder Quay Trading and Shipping Company of the Northern Isles No 7", 12.5))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("Alder Quay Trading"),
                        second -> assertThat(second).contains("…").endsWith("No 7"))
                .allMatch(line -> Lettering.width(line) <= 12.6);
    }

    private static List<String> texts(Ring ring) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Picture.of(List.of(ring)).getBytes(UTF_8)))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }
}
