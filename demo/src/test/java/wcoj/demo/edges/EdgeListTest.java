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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.demo.columns.Column;
import wcoj.demo.columns.Conventions;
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
                ",1,2\n,2,3\n,3,1\n",
                "Payments\n\t\tpayer\tpayee\n\t\t1\t2\n\t\t2\t3\n\t\t3\t1\n",
                ";1;E;2\n;2;E;3\n;3;E;1\n",
                ",payer,payee\n0,1,2\n1,2,3\n2,3,1\n",
                ",from,to,sum\n,,,EUR\n,1,2,5\n,2,3,5\n,3,1,5\nTotal,,,15\n",
                "payer,payee,sum\n,,EUR\n1,2,5\n2,3,5\n3,1,5\nTotal,,15\nAverage,,5\n",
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

    @ParameterizedTest
    @CsvSource(textBlock = """
            windows-1251, Иван, Мария, Пётр
            KOI8-R,       Москва, Казань, Омск
            GBK,          北京, 上海, 广州
            GBK,          张伟, 王芳, 李娜
            GBK,          炕斑, 搽玖, 斑搽
            Big5,         臺北市, 高雄市, 新竹縣
            windows-31j,  東京, さいたま, 名古屋
            windows-31j,  佐藤, 鈴木, 高橋
            EUC-KR,       김민준, 이서연, 박지훈
            windows-1253, Αθήνα, Πάτρα, Βόλος
            windows-1255, ירושלים, חיפה, אילת
            windows-1256, القاهرة, دبي, بيروت
            windows-1250, Łódź, Kraków, Wrocław
            windows-1252, Müller, Été, O’Neil
            """)
    void guessesACodePageAndSaysSo(String charset, String a, String b, String c) throws IOException {
        EdgeList list =
                list(String.join("\n", "from;to", a + ";" + b, b + ";" + c).getBytes(charset));

        assertThat(list.edges()).containsExactly(new Edge(a, "E", b), new Edge(b, "E", c));
        assertThat(list.notes().get(0)).contains("is a guess").endsWith(a + ", " + b + ", " + c);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,,EUR       |               | 3 | line 2: left out as a row of units
            -,-,kg      |               | 3 | line 2: left out as a row of units
            [id],[id],€ |               | 3 | line 2: left out as a row of units
            dan,eve,n/a |               | 4 | line 2: kept as an edge, though it may be a row of units
                        | Total,,15     | 3 | line 6: left out as a row of totals
                        | Итого:,3,15   | 3 | line 6: left out as a row of totals
                        | ,,15          | 3 | line 6: left out as a row of totals
                        | Yhteensä,,15  | 3 | line 6: left out as a row of totals
                        | Total,Shell,5 | 4 | line 6: kept as an edge, though it may be a row of totals
                        | '#1,#2,5'     | 3 | line 6: left out as a comment
                        | from,to,sum   | 3 | line 6: left out as a repeated heading
            """)
    void saysWhatBecameOfADoubtfulRow(String first, String last, int edges, String note) throws IOException {
        String text = "from,to,sum\n%s\nann,bob,4\nbob,cy,5\ncy,ann,6\n%s\n"
                .formatted(Objects.toString(first, ""), Objects.toString(last, ""));
        EdgeList list = list(text.getBytes(UTF_8));

        assertThat(list.edges()).hasSize(edges);
        assertThat(list.notes()).hasSize(2).anyMatch(each -> each.startsWith(note));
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

    @Test
    void namesFurtherColumnsAfterTheirTitles() throws IOException {
        String text =
                "2nd ref;Payee;Payer;Amount paid (EUR);note;note\nx;b;a;1.200,50 €;p;q;r\ny;a;b;3 €\n;;;1.203,50 €\n";
        EdgeList list = list(text.getBytes(UTF_8));

        assertThat(list.edges()).containsExactly(new Edge("a", "E", "b"), new Edge("b", "E", "a"));
        assertThat(list.columns())
                .extracting(Column::key)
                .containsExactly("_2nd_ref", "Amount_paid", "note", "note_6", "column7");
        assertThat(list.columns().get(1).values()).containsExactly(Optional.of(1200.5), Optional.of(3.0));
    }

    @Test
    void doesNotLoadANumberThatTheSeparatorSplit() throws IOException {
        EdgeList list = list("from,to,sum\na,b,5\nb,a,1,200.50\n".getBytes(UTF_8));

        assertThat(list.edges()).hasSize(2);
        assertThat(list.columns().get(0).reading()).startsWith("not loaded: line 3 has more fields than the header");
    }

    static Stream<Arguments> unclearFiles() {
        return Stream.of(
                arguments("", "the file has no edges"),
                arguments("source,target\n", "line 1: the file ends here"),
                arguments("1,2\n\n2,\n3,1\n", "line 3: there is no target in column 2"),
                arguments("1,2\n2,3\n3;1\n", "line 3: there is no target in column 2"),
                arguments("1,2\n\"2,3\n3,1\n", "line 2: a quote opens here"),
                arguments(
                        "giver,taker\nann,bob\nbob,ann\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("ann,tea,red\nbob,jam,blue\n", "line 2: cannot tell whether the target is in the second"),
                arguments("n/a,2\n2,3\n3,1\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("#REF!\t2\n2\t3\n3\t1\n", "line 1: cannot tell whether this is a heading or an edge"),
                arguments("from,to\n1,2\n#N/A,3\n3,1\n", "line 3: the source is a spreadsheet's error"),
                arguments("from to\n1 2\n2 #NAME?\n", "line 3: the target is a spreadsheet's error"),
                arguments("from,to,sum\na,b,1\nb,c,2\nc,,3\n", "line 4: there is no target in column 2"),
                arguments("from,to,sum\na,b,1\nb,c,2\nd,,7\n", "line 4: there is no target in column 2"),
                arguments("from,to,sum\na,,kg\na,b,1\n", "line 2: there is no target in column 2"),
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
        return list(bytes).edges();
    }

    private EdgeList list(byte[] bytes) throws IOException {
        return EdgeList.read(Files.write(folder.resolve("edges"), bytes), Conventions.ANY);
    }
}
