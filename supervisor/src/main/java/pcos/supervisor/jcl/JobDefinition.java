package pcos.supervisor.jcl;

import java.util.List;

/**
 * A job, as its control statements describe it.
 *
 * @param seconds the CPU time that all its steps may use; 0 for no limit
 */
public record JobDefinition(
        char jobClass, int priority, boolean held, Condition condition, int seconds, List<Step> steps) {}
