package wcoj.demo.edges;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.demo.edges.EdgeList.Edge;

class EdgeListTest {
    private static final String NAMED = "source,target\nZoë,São Paulo\nSão Paulo,Åsa\n";
    private static final List<Edge> NAMED_EDGES =
            List.of(new Edge("Zoë", "E", "São Paulo"), new Edge("São Paulo", "E", "Åsa"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2\n2,3\n3,1\n",
                "1;2\r\n2;3\r\n3;1",
                "1\t2\r2\t3\r3\t1\r",
                "1|2\n2|3\n3|1\n",
                "  1   2\n2 3 \n3 1\n",
                "1 , 2\n\n\"2\",\"3\"\n,\n3,1,\n",
                "1 2 0,5\n2 3 1,5\n3 1 2,5\n",
                "1;2;0,5\n2;3;1,5\n3;1;2\n",
                "1\tE\t2\t7\n2\tE\t3\t\n3\tE\t1\t9\n",
                "# Nodes: 3, edges: 3\n# FromNodeId\tToNodeId\n1\t2\n% half way\n2\t3\n3\t1\n",
                "Payments in March\n\n1 2\n2 3\n3 1\n",
                "Payments, March\npayer,payee\n1,2\n2,3\n3,1\n",
                "sep=;\nPayments;;\n;;\nWeight;To;From\n9;2;1\n9;3;2\n9;1;3\n",
                "source,target\n1,2\nsource,target\n2,3\n3,1\n",
                ":START_ID(Person)|:END_ID(Person)\n1|2\n2|3\n3|1\n"
            })
    void readsTheSameRingFromEveryForm(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8)))
                .containsExactly(new Edge("1", "E", "2"), new Edge("2", "E", "3"), new Edge("3", "E", "1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void readsEachEncoding(String charset) throws IOException {
        assertThat(read(NAMED.getBytes(charset))).isEqualTo(NAMED_EDGES);
    }

    @Test
    void readsGzipWithAByteOrderMarkInside() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(("\uFEFF" + NAMED).getBytes(UTF_8));
        }
        assertThat(read(bytes.toByteArray())).isEqualTo(NAMED_EDGES);
    }

    @Test
    void refusesUtf8WithAStrayByte() {
        byte[] bytes = NAMED.getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;
        assertThatThrownBy(() -> read(bytes)).hasMessageStartingWith("line 3: this is not UTF-8 text");
    }

    @Test
    void keepsTypesAndAwkwardNames() throws IOException {
        String text = "from,to,type\n\"Doe, J\",#java,LIKES\n#java,\"a \"\"b\"\"\",TAGS\n";
        assertThat(read(text.getBytes(UTF_8)))
                .containsExactly(new Edge("Doe, J", "LIKES", "#java"), new Edge("#java", "TAGS", "a \"b\""));
    }

    static Stream<Arguments> unclearFiles() {
        return Stream.of(
                arguments("", "the file has no edges"),
                arguments("source,target\n", "line 1: the file ends here"),
                arguments("1,2\n\n2,\n3,1\n", "line 3: there is no target in column 2"),
                arguments("1,2\n2,3\n3;1\n", "line 3: there is no target in column 2"),
                arguments("1,2\n\"2,3\n3,1\n", "line 2: a quote opens here"),
                arguments(
                        "payer,payee\nann,bob\nbob,ann\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("ann,tea,red\nbob,jam,blue\n", "line 2: cannot tell whether the target is in the second"),
                arguments("n/a,2\n2,3\n3,1\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("#REF!\t2\n2\t3\n3\t1\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("from,to\n1,2\n#N/A,3\n3,1\n", "line 3: the source is a spreadsheet's error"),
                arguments("from to\n1 2\n2 #NAME?\n", "line 3: the target is a spreadsheet's error"),
                arguments("source,from,target\n1,2,3\n", "line 1: columns 1 and 2"),
                arguments("1,2\n2,\1\n", "line 2: this is not UTF-8 text"),
                arguments("PK\3\4", "this is a zip archive or a workbook"));
    }

    @ParameterizedTest
    @MethodSource("unclearFiles")
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(EdgeListException.class)
                .hasMessageStartingWith(message);
    }

    private List<Edge> read(byte[] bytes) throws IOException {
        return EdgeList.read(Files.write(folder.resolve("edges"), bytes)).edges();
    }
}
