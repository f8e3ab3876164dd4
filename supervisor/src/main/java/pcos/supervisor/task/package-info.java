/** Task management: events, storage, time, resources, subtasks, and the ways in which a program ends. */
@NullMarked
package pcos.supervisor.task;

import org.jspecify.annotations.NullMarked;
