/** The I/O supervisor, and the channel programs with which the supervisor does its own I/O. */
@NullMarked
package pcos.supervisor.io;

import org.jspecify.annotations.NullMarked;
