/** The CPU: its registers, instructions and interruptions. */
@NullMarked
package pcos.core.cpu;

import org.jspecify.annotations.NullMarked;
