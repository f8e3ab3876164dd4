/** Typed views of OS/360's control blocks. Guest storage is the only copy, and only a view knows the bits. */
@NullMarked
package pcos.supervisor.block;

import org.jspecify.annotations.NullMarked;
