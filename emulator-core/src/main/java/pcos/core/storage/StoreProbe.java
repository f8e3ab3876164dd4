package pcos.core.storage;

/** Watches stores. A probe changes no storage. */
public interface StoreProbe {
    /** This field is about to be stored into; it still holds its old contents. */
    void storing(int address, int length);
}
