package wcoj.procedures.physical;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator as a plan shows it.
 *
 * @param rows how many it has given, or null if they were not counted
 */
public record Operation(String label, @Nullable Long rows, List<Operation> inputs) {}
