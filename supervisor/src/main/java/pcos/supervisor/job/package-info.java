/** Job management: the reader, the initiators, the output writer, and the operator's commands. */
@NullMarked
package pcos.supervisor.job;

import org.jspecify.annotations.NullMarked;
