/** Data management: volumes and their space, the data sets that a step has been given, OPEN and CLOSE. */
@NullMarked
package pcos.supervisor.data;

import org.jspecify.annotations.NullMarked;
