/** Object decks, the linkage editor, and what it makes: load modules, core images and IPL decks. */
@NullMarked
package pcos.asm.link;

import org.jspecify.annotations.NullMarked;
