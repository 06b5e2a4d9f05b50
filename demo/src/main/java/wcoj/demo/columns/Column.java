package wcoj.demo.columns;

import java.util.List;
import java.util.Optional;

/**
 * A column of a file as a property of its relationships.
 *
 * @param values the value of each cell, or nothing where the cell has none
 * @param reading what was made of the cells, for the file's owner
 */
public record Column(String key, Kind kind, List<Cell> cells, List<Optional<?>> values, String reading) {
    /** What the values are. */
    public enum Kind {
        NUMBER,
        /** Numbers with a currency or a percent sign. */
        AMOUNT,
        TIME,
        TEXT,
        /** Numbers or times that cannot be read for sure. The column has no values, and its reading says why. */
        UNCLEAR
    }

    /** Reads all cells in one way, so 13/04/2025 settles that 03/04/2025 is in April too. */
    public static Column read(String key, List<Cell> cells, Conventions conventions) {
        return new ColumnReader(key, cells).read(conventions);
    }

    /** A column that is not loaded. */
    public static Column unclear(String key, List<Cell> cells, String cause) {
        return new Column(
                key,
                Kind.UNCLEAR,
                cells,
                cells.stream().<Optional<?>>map(cell -> Optional.empty()).toList(),
                "not loaded: " + cause);
    }
}
