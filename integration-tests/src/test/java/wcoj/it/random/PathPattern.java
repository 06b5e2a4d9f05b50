package wcoj.it.random;

/** Random patterns of variable length from {@code a} to {@code b}, or back to {@code a}. Each has a list {@code r}. */
final class PathPattern {
    /** How often a step may repeat. */
    enum Lengths {
        ANY,
        POSITIVE,
        BOUNDED
    }

    private final Dice dice;
    private final Lengths lengths;

    PathPattern(Dice dice, Lengths lengths) {
        this.dice = dice;
        this.lengths = lengths;
    }

    String any(boolean closed) {
        return between(dice.oneIn(3) ? starred() : quantified(), closed);
    }

    /** The steps with their ends, each of which may have an anchor. */
    String between(String steps, boolean closed) {
        return "(a" + anchor() + ")" + steps + (closed ? "(a)" : "(b" + anchor() + ")");
    }

    String starred() {
        return switch (dice.below(6)) {
            case 0 -> step("h", "") + "(u)" + step("r", star());
            case 1 -> step("r", star()) + "(u)" + step("q", star());
            default -> step("r", star());
        };
    }

    String quantified() {
        return switch (dice.below(8)) {
            case 0, 1 -> step("r", dice.pick("", "", " WHERE r.whole > 1")) + quantifier();
            case 2 -> step("h", "") + "(u)" + group() + "(v)" + step("g", "");
            case 3 -> group() + "(u)" + step("q", "") + quantifier();
            case 4 -> group() + "((m)" + step("q", "") + "(:A))" + quantifier() + "(v)" + step("g", "");
            default -> group();
        };
    }

    private String group() {
        String first = "((x" + dice.pick("", "", "", ":A") + ")" + step("r", "") + "(y)";
        String rest = dice.oneIn(3)
                ? step("s", "")
                        + dice.pick("(z)", "(z:A)", "(z)", "(x)")
                        + dice.pick("", " WHERE r.whole < s.whole", " WHERE x.rank <= y.rank", " WHERE x <> y")
                : dice.pick("", "", " WHERE x.rank <= y.rank", " WHERE x.id < y.id", " WHERE r.mixed > y.rank");
        return first + rest + ")" + quantifier();
    }

    /** A relationship in any direction, with {@code more} after its types. */
    String step(String name, String more) {
        String inside = "[" + name + dice.pick(":R", ":R", ":R|S", "") + more + "]";
        return dice.pick("-%s->", "-%s->", "-%s->", "<-%s-", "-%s-").formatted(inside);
    }

    private String star() {
        return switch (lengths) {
            case ANY -> dice.pick("*", "*", "*2..", "*0..", "*..3", "*0..2", "*2..4");
            case POSITIVE -> dice.pick("*", "*2..", "*..3");
            case BOUNDED -> dice.pick("*..3", "*0..2", "*2");
        };
    }

    private String quantifier() {
        return switch (lengths) {
            case ANY -> dice.pick("+", "+", "*", "{2,}", "{1,3}", "{,2}", "{2}");
            case POSITIVE -> dice.pick("+", "{2,}", "{1,3}");
            case BOUNDED -> dice.pick("{1,2}", "{,2}", "{2}");
        };
    }

    private String anchor() {
        return dice.pick("", "", "", "", "", ":A", " {id: 0}", " {id: 1}");
    }
}
