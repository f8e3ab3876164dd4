package pcos.debug;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.core.time.Nanos;

/**
 * Says where a run is to stop. It is asked at every interruption, leg, supervisor routine and character typed, and at
 * the places that it asks for. It may be asked at any other boundary too.
 */
interface Goal {
    Goal NONE = replica -> null;

    /** The lines that announce a stop here, or null to go on. */
    @Nullable
    List<String> at(Replica replica);

    /** How long the CPU may compute before it is asked again; 1 is after every instruction. */
    default long stride(Replica replica) {
        return Nanos.DAY;
    }

    /** The instructions before which it is to be asked. They may move as modules are loaded. */
    default Set<Integer> addresses(LoadMap modules) {
        return Set.of();
    }

    /** The fields whose stores it is to hear of. */
    default List<Field> watched() {
        return List.of();
    }

    /** Stops where either does. Both are always asked, and this one's lines come first. */
    default Goal or(Goal other) {
        Goal first = this;
        return new Goal() {
            @Override
            public @Nullable List<String> at(Replica replica) {
                List<String> one = first.at(replica);
                List<String> two = other.at(replica);
                if (one == null || two == null) {
                    return one == null ? two : one;
                }
                return Stream.concat(one.stream(), two.stream()).toList();
            }

            @Override
            public long stride(Replica replica) {
                return Math.min(first.stride(replica), other.stride(replica));
            }

            @Override
            public Set<Integer> addresses(LoadMap modules) {
                Set<Integer> both = new HashSet<>(first.addresses(modules));
                both.addAll(other.addresses(modules));
                return both;
            }

            @Override
            public List<Field> watched() {
                return Stream.concat(first.watched().stream(), other.watched().stream())
                        .toList();
            }
        };
    }

    /** Stops without a word where the test holds. */
    static Goal when(Predicate<Replica> test) {
        return replica -> test.test(replica) ? List.of() : null;
    }

    /** The same, with the test made after every instruction. */
    static Goal stepping(Predicate<Replica> test) {
        return new Goal() {
            @Override
            public @Nullable List<String> at(Replica replica) {
                return test.test(replica) ? List.of() : null;
            }

            @Override
            public long stride(Replica replica) {
                return 1;
            }
        };
    }
}
