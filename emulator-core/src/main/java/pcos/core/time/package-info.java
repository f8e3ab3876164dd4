/** Simulated time in nanoseconds, and the queue of events that devices live on. */
@NullMarked
package pcos.core.time;

import org.jspecify.annotations.NullMarked;
