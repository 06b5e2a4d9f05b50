package wcoj.benchmarks.section;

/** A column of a table of times. */
enum Entrant {
    WCOJ("wcoj"),
    ONE_THREAD("wcoj, one thread"),
    LOOPS("Loops, one thread"),
    NEO4J("Neo4j"),
    KUZU("Kuzu, own plan"),
    HINTED("Kuzu, best hint"),
    DUCKDB("DuckDB"),
    ARCADEDB("ArcadeDB");

    final String title;

    Entrant(String title) {
        this.title = title;
    }
}
