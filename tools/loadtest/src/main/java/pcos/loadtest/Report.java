package pcos.loadtest;

/** The outcome of a run or a sweep, in each of its forms. */
public sealed interface Report permits Result, SweepResult {
    /** Whether every expectation was met. */
    boolean passed();

    String json();

    /** For a terminal. */
    String summary();

    /** One page that needs nothing else. */
    String html();
}
