package pcos.core.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sites, by address. Only places that control leaves or reaches by a jump, or that are watched, have one. */
final class CodeMap {
    private static final int PAGE_BITS = 12;
    private static final int IN_PAGE = (1 << PAGE_BITS) - 1;
    private static final int MOST_SITES = 100_000;
    private static final @Nullable Site[] EMPTY = new Site[IN_PAGE + 1];

    private final @Nullable Site[][] pages = new Site[(CpuState.ADDRESS >> PAGE_BITS) + 1][];
    private final List<Site> sites = new ArrayList<>();
    private int pagesInUse;

    CodeMap() {
        Arrays.fill(pages, EMPTY);
    }

    @Nullable
    Site find(int address) {
        return pages[address >> PAGE_BITS][address & IN_PAGE];
    }

    Site get(int address) {
        Site site = find(address);
        return site != null ? site : add(new Site(address));
    }

    private Site add(Site site) {
        if (pages[site.address >> PAGE_BITS] == EMPTY) {
            pages[site.address >> PAGE_BITS] = new Site[IN_PAGE + 1];
            pagesInUse++;
        }
        pages[site.address >> PAGE_BITS][site.address & IN_PAGE] = site;
        sites.add(site);
        return site;
    }

    boolean isWatched(int address) {
        Site site = find(address);
        return site != null && site.watched;
    }

    /** A page weighs as much as a hundred sites. */
    boolean isFull() {
        return sites.size() + 100 * pagesInUse > MOST_SITES;
    }

    /** Keeps only the sites that are watched or translated. */
    void prune() {
        List<Site> kept = sites.stream()
                .filter(site -> site.watched || site.region != null)
                .toList();
        Arrays.fill(pages, EMPTY);
        sites.clear();
        pagesInUse = 0;
        kept.forEach(this::add);
    }
}
