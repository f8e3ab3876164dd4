/** The debugger. A machine is a function of its media and inputs, so going back is running another one from the start: a {@code Timeline} moves among {@code Replica}s, and the verbs give it {@code Goal}s. */
@NullMarked
package pcos.debug;

import org.jspecify.annotations.NullMarked;
