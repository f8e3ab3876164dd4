/** The operator's console: the task that types and reads, and the macros through which programs use it. */
@NullMarked
package pcos.supervisor.console;

import org.jspecify.annotations.NullMarked;
