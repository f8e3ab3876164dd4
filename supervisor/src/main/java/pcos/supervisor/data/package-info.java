/** Volumes and their space, the data sets that a step has been given, and the reading of them for the system itself. */
@NullMarked
package pcos.supervisor.data;

import org.jspecify.annotations.NullMarked;
