/**
 * Reads edge lists as people and spreadsheets save them. Internal. Uses Commons CSV and juniversalchardet, the package
 * {@code columns}, and nothing of the product.
 */
@NullMarked
package wcoj.demo.edges;

import org.jspecify.annotations.NullMarked;
