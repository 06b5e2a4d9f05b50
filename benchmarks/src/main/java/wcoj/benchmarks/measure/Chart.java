package wcoj.benchmarks.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A bar for each system, as SVG. The scale is logarithmic, because the times span several powers of ten. */
public final class Chart {
    private static final int WIDTH = 760;
    private static final int LEFT = 190;
    private static final int PLOT = 480;
    private static final int TOP = 64;
    private static final int ROW = 32;

    private final StringBuilder svg = new StringBuilder();
    private final int lowest;
    private final int highest;

    private Chart(List<Figure> values) {
        lowest = (int) Math.floor(Math.log10(Figure.least(values).value() / 2));
        highest = (int) Math.ceil(Math.log10(Figure.greatest(values).value()));
    }

    /** Bars whose name starts with "wcoj" stand out. The texts must hold no markup. */
    public static String svg(String title, String subtitle, Map<String, Figure> millis) {
        return new Chart(List.copyOf(millis.values())).draw(title, subtitle, millis);
    }

    private String draw(String title, String subtitle, Map<String, Figure> millis) {
        int bottom = TOP + ROW * millis.size();
        add("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' role='img'", WIDTH, bottom + 32);
        add("     font-family='sans-serif' font-size='14' fill='#1f2328'>");
        add("<title>%s</title>", title);
        add("<rect width='100%%' height='100%%' rx='6' fill='white'/>");
        add("<text x='16' y='26' font-size='17' font-weight='bold'>%s</text>", title);
        add("<text x='16' y='46' font-size='12' fill='#59636e'>%s</text>", subtitle);
        for (int power = lowest; power <= highest; power++) {
            double tick = Math.pow(10, power);
            add("<path d='M%.1f %dV%d' stroke='#d1d9e0'/>", x(tick), TOP - 4, bottom);
            String label = String.format(Locale.ROOT, "%,." + Math.max(0, -power) + "f ms", tick);
            add("<text x='%.1f' y='%d' font-size='12' text-anchor='middle'>%s</text>", x(tick), bottom + 18, label);
        }
        int y = TOP;
        for (Map.Entry<String, Figure> bar : millis.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(Figure::value)))
                .toList()) {
            double end = x(bar.getValue().value());
            String colour = bar.getKey().startsWith("wcoj") ? "#0969da" : "#8c959f";
            add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 10, y + 18, bar.getKey());
            add("<rect x='%d' y='%d' width='%.1f' height='22' fill='%s'/>", LEFT, y + 2, end - LEFT, colour);
            String label = bar.getValue().toString().replace(">", "&gt;");
            add("<text x='%.1f' y='%d'>%s ms</text>", end + 6, y + 18, label);
            y += ROW;
        }
        add("</svg>");
        return svg.toString();
    }

    private double x(double millis) {
        return LEFT + PLOT * (Math.log10(millis) - lowest) / (highest - lowest);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's jar is no dependency of ours.
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
