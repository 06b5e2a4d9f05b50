package wcoj.it.random;

import java.util.List;
import java.util.Map;

/**
 * All that a client learns of a query that succeeds.
 *
 * @param notifications each with its code and its position, in any order
 * @param statuses GQL's codes, in their order
 */
public record Reply(
        List<String> columns,
        List<Map<String, Object>> rows,
        boolean readOnly,
        List<String> notifications,
        List<String> statuses) {
    public Reply {
        notifications = notifications.stream().sorted().toList();
    }

    Reply withoutRows() {
        return new Reply(columns, List.of(), readOnly, notifications, statuses);
    }
}
