package wcoj.demo.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import wcoj.demo.picture.Ring.Step;

/**
 * Draws one ring, clockwise from the top of an ellipse. Nodes and the labels of relationships take turns on it, each a
 * fixed distance below or above the last. So a longer ring is taller. It is wider too, to keep its sides apart at
 * the top and the bottom.
 */
final class Card {
    /** Half the widest text or box, and a margin. */
    private static final int REACH = 114;

    private static final int LEAST_RADIUS_X = 140;
    private static final int LEAST_RADIUS_Y = 120;
    private static final int RADIUS_Y_PER_STEP = 33;
    private static final int MARGIN_Y = 52;
    private static final int FONT = 13;
    private static final int LINE = 16;
    private static final double EMS = 14.5;
    private static final int PADDING = 10;
    private static final int CLEARANCE = 3;
    private static final int ARROWHEAD = 9;
    private static final double ANGLE_PER_POINT = 0.004;

    private final List<Step> steps;
    private final int width;
    private final int height;
    private final int radiusX;
    private final int radiusY;
    private final Svg svg;

    private record Point(double x, double y) {
        double distance(Point other) {
            return Math.hypot(x - other.x, y - other.y);
        }
    }

    private record Box(Point centre, double width, double height) {
        boolean covers(Point point) {
            return height > 0
                    && Math.abs(point.x - centre.x) < width / 2 + CLEARANCE
                    && Math.abs(point.y - centre.y) < height / 2 + CLEARANCE;
        }

        /** The baseline of one of the lines that are centred in the box. */
        double baseline(int line, int lines) {
            return centre.y + (line - (lines - 1) / 2.0) * LINE + FONT * 0.35;
        }
    }

    Card(Ring ring, int width, int height, Svg svg) {
        this.steps = ring.steps();
        this.width = width;
        this.height = height;
        this.radiusX = radiusX(ring);
        this.radiusY = radiusY(ring);
        this.svg = svg;
    }

    static int width(Ring ring) {
        return 2 * (radiusX(ring) + REACH);
    }

    private static int radiusX(Ring ring) {
        double firstLabel = Math.acos(1 - 2.0 / Math.max(2, ring.steps().size()));
        return Math.max(LEAST_RADIUS_X, (int) (REACH / Math.sin(firstLabel)));
    }

    static int height(Ring ring) {
        return 2 * (radiusY(ring) + MARGIN_Y);
    }

    private static int radiusY(Ring ring) {
        return Math.max(LEAST_RADIUS_Y, RADIUS_Y_PER_STEP * ring.steps().size());
    }

    void draw(int number) {
        int size = steps.size();
        svg.add("<rect class='card' x='.5' y='.5' width='%d' height='%d' rx='8'/>", width - 1, height - 1);
        svg.text("heading", 16, 26, "Ring " + number + " · " + size + (size == 1 ? " step" : " steps"));
        List<Box> nodes = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            nodes.add(node(i));
        }
        for (int i = 0; i < size; i++) {
            arrow(i, nodes.get(i), label(i), nodes.get((i + 1) % size));
        }
    }

    private Box node(int index) {
        String name = steps.get(index).name();
        List<String> lines = Lettering.wrap(name, EMS);
        double ems = lines.stream().mapToDouble(Lettering::width).max().orElseThrow();
        Box box = new Box(point(angle(2 * index)), Math.max(2, ems) * FONT + 2 * PADDING, lines.size() * LINE + 12);
        svg.add("<g>");
        svg.title(name);
        svg.add(
                "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f' rx='8'/>",
                index == 0 ? "first" : "node",
                box.centre.x - box.width / 2,
                box.centre.y - box.height / 2,
                box.width,
                box.height);
        for (int i = 0; i < lines.size(); i++) {
            svg.text("name", box.centre.x, box.baseline(i, lines.size()), lines.get(i));
        }
        svg.add("</g>");
        return box;
    }

    private Box label(int index) {
        String amount = Lettering.shorten(steps.get(index).amount(), EMS);
        String time = Lettering.shorten(steps.get(index).time(), EMS);
        int lines = (amount.isEmpty() ? 0 : 1) + (time.isEmpty() ? 0 : 1);
        double ems = Math.max(Lettering.width(amount), Lettering.width(time));
        Box box = new Box(point(angle(2 * index + 1)), ems * FONT, lines * LINE);
        if (!amount.isEmpty()) {
            svg.text("amount", box.centre.x, box.baseline(0, lines), amount);
        }
        if (!time.isEmpty()) {
            svg.text("time", box.centre.x, box.baseline(lines - 1, lines), time);
        }
        return box;
    }

    /** The arc between two nodes, with a gap for its label. */
    private void arrow(int index, Box from, Box label, Box to) {
        List<Point> before = arc(2 * index, from, label);
        List<Point> after = arc(2 * index + 1, label, to);
        if (steps.get(index).forward()) {
            line(before.get(0), before.get(before.size() - 1), true);
            head(after, true);
        } else {
            Collections.reverse(before);
            line(after.get(0), after.get(after.size() - 1), true);
            head(before, false);
        }
    }

    /** The points from one place on the ellipse to the next that neither box covers. */
    private List<Point> arc(int place, Box from, Box to) {
        List<Point> points = new ArrayList<>();
        for (double angle = angle(place); angle <= angle(place + 1); angle += ANGLE_PER_POINT) {
            Point point = point(angle);
            if (!from.covers(point) && !to.covers(point)) {
                points.add(point);
            }
        }
        return points;
    }

    /** Draws an arc that ends in an arrowhead. */
    private void head(List<Point> arc, boolean clockwise) {
        Point tip = arc.get(arc.size() - 1);
        Point base = arc.stream()
                .filter(point -> point.distance(tip) <= ARROWHEAD)
                .findFirst()
                .orElseThrow();
        line(arc.get(0), base, clockwise);
        double dx = (tip.x - base.x) / 2;
        double dy = (tip.y - base.y) / 2;
        svg.add(
                "<path class='head' d='M%.1f %.1fL%.1f %.1fL%.1f %.1fz'/>",
                tip.x, tip.y, base.x - dy, base.y + dx, base.x + dy, base.y - dx);
    }

    private void line(Point from, Point to, boolean clockwise) {
        svg.add(
                "<path class='line' d='M%.1f %.1fA%d %d 0 0 %d %.1f %.1f'/>",
                from.x, from.y, radiusX, radiusY, clockwise ? 1 : 0, to.x, to.y);
    }

    /** Node i is at place 2i, and the label after it at 2i + 1. The angle counts clockwise from the top. */
    private double angle(int place) {
        int size = steps.size();
        return place <= size ? Math.acos(1 - 2.0 * place / size) : 2 * Math.PI - angle(2 * size - place);
    }

    private Point point(double angle) {
        return new Point(width / 2.0 + radiusX * Math.sin(angle), height / 2.0 + 4 - radiusY * Math.cos(angle));
    }
}
