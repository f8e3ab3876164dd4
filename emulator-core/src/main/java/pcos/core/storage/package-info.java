/** Main storage and its protection keys. */
@NullMarked
package pcos.core.storage;

import org.jspecify.annotations.NullMarked;
