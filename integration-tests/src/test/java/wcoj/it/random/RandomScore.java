package wcoj.it.random;

/** A seeded score over a pattern's variables. Most can be bounded; some read values that are missing or no numbers. */
final class RandomScore {
    private final Dice dice;
    private final Names names;

    private RandomScore(Dice dice, Names names) {
        this.dice = dice;
        this.names = names;
    }

    static String of(Dice dice, Names names) {
        RandomScore score = new RandomScore(dice, names);
        return dice.oneIn(8) ? score.element() + ".x" : score.number(2);
    }

    private String number(int depth) {
        if (depth == 0) {
            return weight();
        }
        String left = number(depth - 1);
        String right = number(dice.below(depth));
        return switch (dice.below(11)) {
            case 0 -> "(" + left + " - " + right + ")";
            case 1 -> "(" + dice.pick("2", "-3", "0", "0.1", "-1.5") + " * " + left + " + " + right + ")";
            case 2 -> "-(" + left + ")";
            case 3, 4 -> pick(left, right);
            case 5 -> "reduce(best = " + left + ", w IN [" + right + ", " + weight() + "] | " + pick("w", "best") + ")";
            case 6 -> threeWay(left, right, weight());
            case 7 ->
                names.lists.isEmpty()
                        ? "(" + left + " * " + right + ")"
                        : "reduce(total = " + left + ", w IN " + dice.pick(names.lists) + " | total + w.t)";
            default -> "(" + left + " + " + right + ")";
        };
    }

    private String pick(String left, String right) {
        boolean swaps = dice.oneIn(2);
        return "CASE WHEN %s %s %s THEN %s ELSE %s END"
                .formatted(left, dice.pick("<", "<=", ">", ">="), right, swaps ? right : left, swaps ? left : right);
    }

    /** With a strict comparison against the first value too, it is no minimum or maximum. */
    private String threeWay(String first, String second, String third) {
        return ("CASE WHEN %1$s %4$s %2$s AND %1$s %4$s %3$s THEN %1$s WHEN %2$s %4$s %3$s"
                        + dice.pick("", " AND %2$s %4$s %1$s") + " THEN %2$s ELSE %3$s END")
                .formatted(first, second, third, dice.pick("<", "<=", ">", ">="));
    }

    private String weight() {
        String element = element();
        if (element.equals("null")) {
            return "1";
        }
        String property = element + (names.nodes.contains(element) ? ".n" : ".t");
        return dice.oneIn(4) ? "coalesce(" + property + ", " + dice.pick("0", "-2.5", "9") + ")" : property;
    }

    private String element() {
        if (!names.relationships.isEmpty() && (names.nodes.isEmpty() || !dice.oneIn(3))) {
            return dice.pick(names.relationships);
        }
        return names.nodes.isEmpty() ? "null" : dice.pick(names.nodes);
    }
}
