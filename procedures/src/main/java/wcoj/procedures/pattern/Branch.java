package wcoj.procedures.pattern;

import java.util.List;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;

/**
 * The pattern for one choice of lengths.
 *
 * @param checks what the pattern's tests decide, by their argument
 * @param types all that it reads, in nested patterns too
 */
public record Branch(Expansion expansion, Pattern pattern, List<Check> checks, Types types) {}
