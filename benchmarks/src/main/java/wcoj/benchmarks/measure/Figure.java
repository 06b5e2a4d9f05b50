package wcoj.benchmarks.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A measured number, or a lower bound of it. A bound stays one through everything computed from it. */
public record Figure(double value, boolean isLowerBound) {
    public static Figure of(double value) {
        return new Figure(value, false);
    }

    public static Figure ratio(long dividend, long divisor) {
        return of((double) dividend / (double) divisor);
    }

    static Figure atLeast(double value) {
        return new Figure(value, true);
    }

    public Figure over(double divisor) {
        return new Figure(value / divisor, isLowerBound);
    }

    public static Figure geometricMean(List<Figure> figures) {
        double meanLog = figures.stream()
                .mapToDouble(figure -> Math.log(figure.value))
                .average()
                .orElseThrow();
        return new Figure(Math.exp(meanLog), figures.stream().anyMatch(Figure::isLowerBound));
    }

    public static Figure least(List<Figure> figures) {
        return figures.stream().min(Comparator.comparingDouble(Figure::value)).orElseThrow();
    }

    public static Figure greatest(List<Figure> figures) {
        return figures.stream().max(Comparator.comparingDouble(Figure::value)).orElseThrow();
    }

    /** Three significant digits, or all those before the point. */
    @Override
    public String toString() {
        String format = value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f";
        return (isLowerBound ? ">" : "") + String.format(Locale.ROOT, format, value);
    }
}
