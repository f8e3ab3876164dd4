/** The pcos command. It parses arguments and prints; the work is done in the modules below it. */
@NullMarked
package pcos.cli;

import org.jspecify.annotations.NullMarked;
