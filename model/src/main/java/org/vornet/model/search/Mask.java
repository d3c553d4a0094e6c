package org.vornet.model.search;

import java.util.Arrays;

/** An immutable set of entries. Adding some copies only the pages that they fall on, and shares the rest. */
public final class Mask {
    public static final Mask EMPTY = new Mask(new long[0][], 0);

    private static final int PAGE_SHIFT = 12;
    private static final int WORDS = (1 << PAGE_SHIFT) / Long.SIZE;
    private static final long[] BLANK = new long[WORDS];

    /** The number of entries in the set. */
    public final int count;

    private final long[][] pages;

    private Mask(long[][] pages, int count) {
        this.pages = pages;
        this.count = count;
    }

    public boolean has(int entry) {
        int page = entry >>> PAGE_SHIFT;
        return page < pages.length && (pages[page][word(entry)] >>> entry & 1) != 0;
    }

    /** Returns this set with the first so many of some ascending entries, one at least. */
    public Mask with(int[] entries, int length) {
        long[][] changed = Arrays.copyOf(pages, Math.max(pages.length, (entries[length - 1] >>> PAGE_SHIFT) + 1));
        Arrays.fill(changed, pages.length, changed.length, BLANK);
        int total = count;
        for (int i = 0, copied = -1; i < length; i++) {
            int page = entries[i] >>> PAGE_SHIFT;
            if (page != copied) {
                changed[page] = changed[page].clone();
                copied = page;
            }
            total += (int) (~changed[page][word(entries[i])] >>> entries[i] & 1);
            changed[page][word(entries[i])] |= 1L << entries[i];
        }
        return new Mask(changed, total);
    }

    private static int word(int entry) {
        return (entry >>> 6) & (WORDS - 1);
    }
}
