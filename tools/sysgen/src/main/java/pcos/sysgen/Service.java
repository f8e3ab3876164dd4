package pcos.sysgen;

/** A Service Module of a generated system, and the request code that asks for it. */
public record Service(String name, int code, boolean resident, boolean reentrant) {}
