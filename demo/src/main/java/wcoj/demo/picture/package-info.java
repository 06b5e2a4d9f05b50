/** Draws rings as SVG. Internal. Uses only the JDK. */
@NullMarked
package wcoj.demo.picture;

import org.jspecify.annotations.NullMarked;
