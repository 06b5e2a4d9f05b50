/** The files of a database's watches, as {@code docs/storage-format.md} describes them. Internal; uses {@code syntax}, core and the mirror. */
@NullMarked
package wcoj.procedures.watch.log;

import org.jspecify.annotations.NullMarked;
