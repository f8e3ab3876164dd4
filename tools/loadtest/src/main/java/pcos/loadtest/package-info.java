/** Runs a scenario's satellites against a generated system, and measures every request on the simulated clock. */
@NullMarked
package pcos.loadtest;

import org.jspecify.annotations.NullMarked;
