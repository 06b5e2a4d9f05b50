/**
 * Paths that are searched for and not joined: their patterns, what their conditions imply for each step, and the search
 * that one call runs. Internal; uses {@code syntax}, {@code pattern}, {@code host}, {@code evaluate}, {@code match} and
 * core's paths.
 */
@NullMarked
package wcoj.procedures.path;

import org.jspecify.annotations.NullMarked;
