package wcoj.benchmarks.rival;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;

/** A graph in DuckDB, in memory, as one table of two integers for each type. SQL lets a row bind twice in a match. */
public final class DuckDb implements AutoCloseable {
    /** A native library can be loaded only once, so the driver is too. */
    private static final Map<Installer, Driver> DRIVERS = new HashMap<>();

    private final Connection connection;
    private final List<String> types;

    public DuckDb(Installer installer, Graph graph, int threads) throws IOException {
        URL jar = installer.duckDb().toUri().toURL();
        Driver driver = DRIVERS.computeIfAbsent(
                installer,
                key -> ServiceLoader.load(Driver.class, new URLClassLoader(new URL[] {jar}))
                        .findFirst()
                        .orElseThrow());
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "threads", Integer.toString(threads),
                "autoinstall_known_extensions", "false",
                "preserve_insertion_order", "false",
                "memory_limit", "8GB",
                "temp_directory", installer.folder().resolve("duckdb-spill").toString()));
        types = graph.types();
        try (Csv csv = new Csv()) {
            connection = driver.connect("jdbc:duckdb:", settings);
            for (int i = 0; i < types.size(); i++) {
                String file = csv.edges(graph, types.get(i)).replace("'", "''");
                execute("CREATE TABLE t" + i + " AS FROM read_csv('" + file
                        + "', header = false, columns = {s: 'INTEGER', t: 'INTEGER'}) ORDER BY s, t");
                if (types.size() == 1) {
                    execute("CREATE TABLE both0 AS FROM t0 UNION ALL SELECT t, s FROM t0 WHERE s <> t");
                }
            }
            execute("ANALYZE");
        } catch (SQLException e) {
            throw new IOException("DuckDB could not load " + graph.name(), e);
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public Trial trial(Shape shape, Aggregate aggregate) {
        String sql = sql(shape, aggregate);
        return limitMillis -> {
            try (Statement statement = connection.createStatement()) {
                return Trial.stoppable(() -> ask(statement, sql), () -> cancel(statement))
                        .run(limitMillis);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        };
    }

    private String sql(Shape shape, Aggregate aggregate) {
        Map<String, String> columns = new HashMap<>();
        List<String> tables = new ArrayList<>();
        List<String> conditions = new ArrayList<>();
        for (Shape.Step step : shape.steps()) {
            String alias = "e" + tables.size();
            tables.add((shape.directed() ? "t" : "both") + types.indexOf(step.type()) + " " + alias);
            for (Map.Entry<String, String> end :
                    List.of(Map.entry(step.from(), alias + ".s"), Map.entry(step.to(), alias + ".t"))) {
                String earlier = columns.putIfAbsent(end.getKey(), end.getValue());
                if (earlier != null) {
                    conditions.add(earlier + " = " + end.getValue());
                }
            }
        }
        return "SELECT " + aggregate.expression(shape, columns::get) + " FROM " + String.join(", ", tables) + " WHERE "
                + String.join(" AND ", conditions);
    }

    private static long ask(Statement statement, String sql) {
        try (ResultSet result = statement.executeQuery(sql)) {
            result.next();
            return result.getLong(1);
        } catch (SQLException e) {
            throw new Refusal(sql + ": " + e.getMessage());
        }
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }
}
