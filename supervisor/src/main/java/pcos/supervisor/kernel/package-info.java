/** The heart of the supervisor: gates, tasks and request blocks, the dispatcher, storage, and what Java's paths cost. */
@NullMarked
package pcos.supervisor.kernel;

import org.jspecify.annotations.NullMarked;
