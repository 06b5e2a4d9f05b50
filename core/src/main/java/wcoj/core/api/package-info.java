/**
 * Worst-case optimal joins on relations in memory, with no database. This is the only public package of wcoj-core; all
 * others may change in any release. Start with {@link wcoj.core.api.Catalog}:
 *
 * <pre>{@code
 * Relation pays = new Catalog().define("pays", "from", "to").allOrders()
 *         .add("ann", "bo").add("bo", "cy").add("cy", "ann").build();
 * long rings = pays.match("a", "b").join(pays.match("b", "c")).join(pays.match("c", "a")).count();
 * }</pre>
 *
 * <p>A value is a {@code String}, or an {@code Integer} from 0 to 2,147,483,646. Relations and results are sets.
 */
@NullMarked
package wcoj.core.api;

import org.jspecify.annotations.NullMarked;
