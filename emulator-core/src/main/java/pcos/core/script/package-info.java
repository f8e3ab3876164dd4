/** The operator and the language of scripts, to which other modules add their verbs. */
@NullMarked
package pcos.core.script;

import org.jspecify.annotations.NullMarked;
