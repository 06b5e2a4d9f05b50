package wcoj.demo.columns;

import java.util.List;

/** The ways of writing that a file may follow. Its owner narrows them where the cells leave a choice. */
public record Conventions(List<DateOrder> dateOrders, List<DecimalMark> decimalMarks) {
    public static final Conventions ANY = new Conventions(List.of(DateOrder.values()), List.of(DecimalMark.values()));

    /** The order of day, month and year in a date such as 03/04/25. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** What stands before a fraction. The other mark may separate thousands. */
    public enum DecimalMark {
        POINT,
        COMMA
    }
}
