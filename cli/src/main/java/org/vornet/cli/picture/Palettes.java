package org.vornet.cli.picture;

import java.awt.Color;
import java.util.SplittableRandom;

/**
 * The colours of values. Viridis rises steadily in lightness, and the colours of classes are Paul Tol's. Both were made
 * to be told apart by colour-blind readers.
 */
final class Palettes {
    /** The colour of what has no place on the scale. */
    static final Color GREY = new Color(0xDDDDDD);

    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final int[] MUTED = {
        0x332288, 0xDDCC77, 0xCC6677, 0x88CCEE, 0x117733, 0x882255, 0x44AA99, 0x999933, 0xAA4499, 0xEE7733, 0x6699CC,
        0xFFAABB
    };

    /** How many classes get a colour of their own. */
    static final int CLASSES = MUTED.length;

    private Palettes() {}

    /** Returns the colour at a share, from 0 to 1, of the way from dark purple to yellow. */
    static Color viridis(double share) {
        double position = share * (VIRIDIS.length - 1);
        int below = Math.min((int) position, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = VIRIDIS[below] >> shift & 0xFF;
            int to = VIRIDIS[below + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return new Color(rgb);
    }

    static Color ofClass(int index) {
        return new Color(MUTED[index]);
    }

    /** Returns one of several greys, so that most borders between labels without a colour show. */
    static Color grey(int key) {
        return new Color(GREY.getRGB() + 0x0B0B0B * (Math.floorMod(key, 7) - 4));
    }

    /** Returns a pale colour that means nothing but most likely differs from its neighbours'. */
    static Color pale(int key) {
        SplittableRandom random = new SplittableRandom(key);
        return Color.getHSBColor(random.nextFloat(), random.nextFloat(0.18f, 0.45f), random.nextFloat(0.82f, 0.97f));
    }
}
