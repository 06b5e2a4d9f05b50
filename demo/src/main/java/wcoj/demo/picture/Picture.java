package wcoj.demo.picture;

import java.util.List;

/** Rings side by side, each on a card of its own. The cards are opaque, so that they can be read on any page. */
public final class Picture {
    private static final int PER_ROW = 2;
    private static final int GAP = 12;
    private static final String STYLE = """
            <style>
            text { font: 13px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328; text-anchor: middle }
            .heading { font-weight: 600; text-anchor: start; fill: #59636e } .amount { font-weight: 600 }
            .time { font-size: 12px; fill: #59636e } .card { fill: #fff; stroke: #d1d9e0 }
            .node { fill: #ddf4ff; stroke: #0969da } .first { fill: #fff1c2; stroke: #9a6700 }
            .line { fill: none; stroke: #6e7781; stroke-width: 1.6 } .head { fill: #6e7781 }
            @media (prefers-color-scheme: dark) {
            text { fill: #f0f6fc } .heading, .time { fill: #aab2bd } .card { fill: #151b23; stroke: #3d444d }
            .node { fill: #132c4d; stroke: #4493f8 } .first { fill: #3b2f0e; stroke: #d29922 }
            .line { stroke: #9198a1 } .head { fill: #9198a1 }
            }
            </style>""";

    private Picture() {}

    /** An SVG document of at least one ring. */
    public static String of(List<Ring> rings) {
        Svg cards = new Svg();
        int cardWidth = rings.stream().mapToInt(Card::width).max().orElseThrow();
        int top = 0;
        for (int first = 0; first < rings.size(); first += PER_ROW) {
            List<Ring> row = rings.subList(first, Math.min(first + PER_ROW, rings.size()));
            int height = row.stream().mapToInt(Card::height).max().orElseThrow();
            for (int i = 0; i < row.size(); i++) {
                cards.add("<g transform='translate(%d %d)'>", i * (cardWidth + GAP), top);
                new Card(row.get(i), cardWidth, height, cards).draw(first + i + 1);
                cards.add("</g>");
            }
            top += height + GAP;
        }
        Svg svg = new Svg();
        int width = Math.min(PER_ROW, rings.size()) * (cardWidth + GAP) - GAP;
        svg.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'>",
                width, top - GAP);
        svg.title("The first rings found");
        svg.add("%s\n%s</svg>", STYLE, cards);
        return svg.toString();
    }
}
