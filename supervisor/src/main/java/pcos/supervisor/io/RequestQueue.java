package pcos.supervisor.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Nucleus;
import pcos.supervisor.kernel.Task;

/** The pool of RQEs, and the queue of those that wait for their unit or channel, most urgent first. */
final class RequestQueue {
    private final Storage storage;
    private final Nucleus nucleus;

    RequestQueue(Nucleus nucleus) {
        this.nucleus = nucleus;
        storage = nucleus.storage();
        storage.setHalfword(nucleus.requestQueue(), Rqe.END);
        storage.setHalfword(nucleus.freeRequests(), Rqe.END);
        for (int i = nucleus.rqeCount() - 1; i >= 0; i--) {
            free(new Rqe(storage, nucleus.rqePool() + i * Rqe.SIZE));
        }
    }

    /** A job that nobody vouches for leaves three quarters of the pool to the others. */
    Rqe take(Task task) {
        int first = storage.halfword(nucleus.freeRequests());
        int key = task.tcb().key();
        if (first == Rqe.END
                || !task.partition().isTrusted()
                        && inUse(rqe -> rqe.key() == key).size() >= nucleus.rqeCount() / 4) {
            throw new Abend(0x700, "too many I/O requests are outstanding; wait for some to end");
        }
        Rqe rqe = new Rqe(storage, first);
        storage.setHalfword(nucleus.freeRequests(), rqe.link());
        return rqe;
    }

    void free(Rqe rqe) {
        rqe.free();
        rqe.setLink(storage.halfword(nucleus.freeRequests()));
        storage.setHalfword(nucleus.freeRequests(), rqe.address());
    }

    /** Queued, active or kept by an appendage. */
    List<Rqe> inUse(Predicate<Rqe> which) {
        List<Rqe> found = new ArrayList<>();
        for (int i = 0; i < nucleus.rqeCount(); i++) {
            Rqe rqe = new Rqe(storage, nucleus.rqePool() + i * Rqe.SIZE);
            if (!rqe.isFree() && which.test(rqe)) {
                found.add(rqe);
            }
        }
        return found;
    }

    /** Behind its equals. */
    void add(Rqe rqe) {
        insert(rqe, other -> other.priority() > rqe.priority());
    }

    /** Ahead of its equals, for a request that has had its turn once. */
    void addAgain(Rqe rqe) {
        insert(rqe, other -> other.priority() >= rqe.priority());
    }

    void remove(Rqe rqe) {
        int link = linkTo(rqe::equals);
        if (storage.halfword(link) != Rqe.END) {
            storage.setHalfword(link, rqe.link());
        }
    }

    @Nullable
    Rqe first(Predicate<Rqe> which) {
        int found = storage.halfword(linkTo(which));
        return found == Rqe.END ? null : new Rqe(storage, found);
    }

    private void insert(Rqe rqe, Predicate<Rqe> before) {
        int link = linkTo(before);
        rqe.setLink(storage.halfword(link));
        storage.setHalfword(link, rqe.address());
    }

    private int linkTo(Predicate<Rqe> match) {
        int link = nucleus.requestQueue();
        while (storage.halfword(link) != Rqe.END && !match.test(new Rqe(storage, storage.halfword(link)))) {
            link = storage.halfword(link);
        }
        return link;
    }
}
