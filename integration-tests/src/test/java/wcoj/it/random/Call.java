package wcoj.it.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arguments that the query procedures share. The rows come in the form that plain Cypher gives them. */
record Call(String text, Map<String, Object> parameters, Map<String, Object> config) {
    Outcome run(Client client) {
        return rows(client, "run($text, $params, $config)", Map.of());
    }

    Outcome match(Client client) {
        return rows(client, "match($text, $params, $config)", Map.of());
    }

    Outcome count(Client client) {
        return rows(client, "count($text, $params, $config)", Map.of());
    }

    /** The score is one more column of each row. */
    Outcome top(Client client, String score, long wanted) {
        return rows(client, "top($text, $score, $k, $params, $config)", Map.of("score", score, "k", wanted));
    }

    String plan(Client client) {
        Outcome explained = rows(client, "explain($text, $params, $config)", Map.of());
        return explained.failed()
                ? explained.toString()
                : explained.rows().get(0).get("reason") + "\n"
                        + explained.rows().get(0).get("plan");
    }

    private Outcome rows(Client client, String procedure, Map<String, Object> more) {
        Map<String, Object> arguments = Oracle.with(more, Map.of("text", text, "params", parameters, "config", config));
        return Outcome.of(() -> client.run("CALL wcoj." + procedure, arguments).stream()
                .map(Call::flattened)
                .toList());
    }

    private static Map<String, Object> flattened(Map<String, Object> yielded) {
        Map<String, Object> columns = new HashMap<>(yielded);
        if (columns.remove("row") instanceof Map<?, ?> row) {
            row.forEach((key, value) -> columns.put((String) key, value));
        }
        return columns;
    }

    /** The parameters that the text names. */
    List<Map.Entry<String, Object>> usedParameters() {
        return parameters.entrySet().stream()
                .filter(parameter -> text.contains("$" + parameter.getKey()))
                .toList();
    }
}
