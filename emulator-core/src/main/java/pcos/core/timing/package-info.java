/** How long each model takes over an instruction, an interruption and a channel cycle. The figures are data. */
@NullMarked
package pcos.core.timing;

import org.jspecify.annotations.NullMarked;
