/** The job control language: from cards to a job's steps and data definitions. Nothing here touches the machine. */
@NullMarked
package pcos.supervisor.jcl;

import org.jspecify.annotations.NullMarked;
