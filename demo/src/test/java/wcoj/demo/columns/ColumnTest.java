package wcoj.demo.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.demo.columns.Column.Kind;
import wcoj.demo.columns.Conventions.DateOrder;
import wcoj.demo.columns.Conventions.DecimalMark;

/** In the tables, a semicolon separates a column's cells. */
class ColumnTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            NUMBER | 12;-3;+4;0                     | 12;-3;4;0
            NUMBER | 1.234,50;1.234;7               | 1234.5;1234.0;7.0
            NUMBER | 1,234;1,234,567;12,34,567      | 1234;1234567;1234567
            NUMBER | 0.125;.5;1e3;2.5E-1            | 0.125;0.5;1000.0;0.25
            NUMBER | 1 234,5;1'234;−2;١٢;１２       | 1234.5;1234.0;-2.0;12.0;12.0
            NUMBER | 5;;n/a;NULL;-;6;'7;="8"        | 5;?;?;?;?;6;7;8
            AMOUNT | $1,200.50;-$3;$-3;($4);US$ 5   | 1200.5;-3.0;-3.0;-4.0;5.0
            AMOUNT | 12,50 €;EUR 3;4- ;5 zł;Fr. 6.– | 12.5;3.0;-4.0;5.0;6.0
            AMOUNT | 25%;12.5 %                     | 25.0;12.5
            TEXT   | 007;12                         | 007;12
            TEXT   | T1;T2;INV 3                    | T1;T2;INV 3
            TEXT   | 10.0.0.1;10.0.0.2              | 10.0.0.1;10.0.0.2
            TIME   | 03/04/2025;13.4.2025           | 2025-04-03;2025-04-13
            TIME   | 03/04/2025;4/13/25             | 2025-03-04;2025-04-13
            TIME   | 2025/3/4;2025年3月4日;4-Mar-25 | 2025-03-04;2025-03-04;2025-03-04
            TIME   | Tue, March 4th, 2025;4. März 2025;4 de marzo de 2025 | 2025-03-04;2025-03-04;2025-03-04
            TIME   | 2025-03-04;3/24/2025 12:05 AM  | 2025-03-04T00:00;2025-03-24T00:05
            TIME   | 2025-03-04T09:30:01.5+01:00;2025-03-04 9:30 UTC | 2025-03-04T09:30:01.500+01:00;2025-03-04T09:30Z
            TIME   | 9:30;9:30 pm                   | 09:30;21:30
            """)
    void readsValuesAsPeopleWriteThem(Kind kind, String cells, String values) {
        Column column = read(cells, Conventions.ANY);
        assertThat(values(column)).as(column.reading()).isEqualTo(values);
        assertThat(column.kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/01/2025;03/04/2025            | line 2 is 2025-04-03 (--dates dmy) or 2025-03-04 (--dates mdy)
            25-03-04                         | 2004-03-25 (--dates dmy) or 2025-03-04 (--dates ymd)
            5;1.234                          | line 2 is 1.234 (--decimal point) or 1234 (--decimal comma)
            13/04/2025;04/13/2025            | line 2 is not a date
            2025-02-27;2025-02-28;2025-02-30 | line 3 is not a date
            1.5;2.5;3,5                      | line 3 is not a number
            1;2;pending                      | line 3 is not a number
            2025-03-04 9:30;2025-03-04 9:30Z | cannot be compared
            """)
    void saysWhyItCannotTell(String cells, String cause) {
        Column column = read(cells, Conventions.ANY);
        assertThat(column.reading()).contains(cause);
        assertThat(column.kind()).isEqualTo(Kind.UNCLEAR);
    }

    @Test
    void followsTheOwnersConventions() {
        Conventions conventions = new Conventions(List.of(DateOrder.MDY), List.of(DecimalMark.COMMA));
        assertThat(values(read("03/04/25", conventions))).isEqualTo("2025-03-04");
        assertThat(values(read("1.234", conventions))).isEqualTo("1234");
        assertThat(read("13/04/2025", conventions).reading()).contains("not a date or time under --dates mdy");
    }

    @Test
    void saysThatCurrenciesAreMixed() {
        assertThat(read("$5;€6", Conventions.ANY).reading()).contains("in $ and €, NOT converted");
    }

    private static Column read(String cells, Conventions conventions) {
        String[] texts = cells.split(";", -1);
        return Column.read(
                "key",
                IntStream.range(0, texts.length)
                        .mapToObj(i -> new Cell(i + 1, texts[i].strip()))
                        .toList(),
                conventions);
    }

    private static String values(Column column) {
        return column.values().stream()
                .map(value -> value.map(Object::toString).orElse("?"))
                .collect(Collectors.joining(";"));
    }
}
