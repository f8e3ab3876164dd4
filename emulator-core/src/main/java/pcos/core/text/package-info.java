/** Text between host and guest: code pages, the files that users write, and errors in them. */
@NullMarked
package pcos.core.text;

import org.jspecify.annotations.NullMarked;
