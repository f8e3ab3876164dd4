/**
 * The macro assembler. {@code SourceReader} turns cards into lines, {@code Expander} carries out macros and conditional
 * assembly, and a {@code Pass} over the statements that result is repeated until no address moves.
 */
@NullMarked
package pcos.asm;

import org.jspecify.annotations.NullMarked;
