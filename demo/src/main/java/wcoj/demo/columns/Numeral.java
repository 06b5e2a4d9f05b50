package wcoj.demo.columns;

import java.util.Currency;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wcoj.demo.columns.Conventions.DecimalMark;

/**
 * A number as it is written, taken apart: "(1.234,50 €)" is negative, with the digits "1.234,50" and the unit "€".
 *
 * @param unit a currency, a percent sign, or empty
 */
public record Numeral(boolean negative, String digits, String unit) {
    private static final String UNIT = "[A-Z]{0,3}\\p{Sc}|%|(?:kr|Fr|Rs|руб|р)\\.?|zł|Kč|Ft|lei|грн|[円元원]|"
            + Currency.getAvailableCurrencies().stream()
                    .map(Currency::getCurrencyCode)
                    .collect(Collectors.joining("|"));
    private static final Pattern PARTS = Pattern.compile(
            "(?<before>[^\\d]*?)(?<digits>(?:(?<!\\p{L})[.,])?\\d(?:[\\d.,'’ ]*\\d)?(?:[eE][-+]?\\d+)?)(?:[.,]-+)?(?<after>[^\\d]*)");
    /** What may stand around the digits, with # in their place and no spaces. */
    private static final Pattern FRAME =
            Pattern.compile("[-+]?¤?#|¤[-+]#|[-+]?#¤|¤?#-|#-¤|#¤-|\\(¤?#\\)|\\(#¤\\)|¤\\(#\\)");

    private static final Pattern UNITS = Pattern.compile(UNIT);
    private static final Pattern WITH_POINT = digits(',', '.');
    private static final Pattern WITH_COMMA = digits('.', ',');
    private static final Pattern THOUSANDS = Pattern.compile("[.,'’ ]");

    /** Groups have three digits, or in India two before the last. A leading zero, as in 007, marks a code. */
    private static Pattern digits(char thousands, char decimal) {
        String separator = "[" + thousands + "'’ ]";
        return Pattern.compile(
                "(?<whole>0?|[1-9]\\d*|[1-9]\\d{0,2}(?:" + separator + "\\d{3}){1,9}|[1-9]\\d?(?:,\\d\\d){1,9}"
                        + thousands + "\\d{3})(?:[" + decimal + "](?<fraction>\\d+))?(?<exponent>[eE][-+]?\\d+)?");
    }

    /** Empty unless the text is digits with at most a sign and a unit. */
    public static Optional<Numeral> of(String text) {
        Matcher parts = PARTS.matcher(Cell.plain(text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String frame = (parts.group("before") + "#" + parts.group("after")).replace(" ", "");
        Matcher units = UNITS.matcher(frame);
        String unit = frame.length() > 1 && units.find() ? units.group() : "";
        return FRAME.matcher(unit.isEmpty() ? frame : frame.replace(unit, "¤")).matches()
                ? Optional.of(new Numeral(frame.contains("-") || frame.contains("("), parts.group("digits"), unit))
                : Optional.empty();
    }

    /** The value with a decimal point, or else with a decimal comma. */
    public Optional<Number> likelyValue() {
        return value(DecimalMark.POINT).or(() -> value(DecimalMark.COMMA));
    }

    /** A {@code Long} or a {@code Double}. Empty if the digits do not fit the mark, or the number is too large. */
    Optional<Number> value(DecimalMark mark) {
        Matcher number = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(digits);
        if (!number.matches()) {
            return Optional.empty();
        }
        String whole = (negative ? "-0" : "0")
                + THOUSANDS.matcher(number.group("whole")).replaceAll("");
        String fraction = number.group("fraction");
        String exponent = number.group("exponent");
        if (fraction == null && exponent == null) {
            try {
                return Optional.of(Long.parseLong(whole));
            } catch (NumberFormatException tooLarge) {
                return Optional.empty();
            }
        }
        double value = Double.parseDouble(
                whole + "." + (fraction == null ? "" : fraction) + (exponent == null ? "" : exponent));
        return Double.isFinite(value) ? Optional.of(value) : Optional.empty();
    }
}
