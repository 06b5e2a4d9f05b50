package wcoj.demo.picture;

import java.util.List;

/** A closed path. Each step leads to the node of the next, and the last to the node of the first. */
public record Ring(List<Step> steps) {
    /**
     * A node, and the relationship to the next node.
     *
     * @param forward whether the relationship points to the next node, and not away from it
     * @param amount may be empty, as may {@code time}
     */
    public record Step(String name, boolean forward, String amount, String time) {}
}
