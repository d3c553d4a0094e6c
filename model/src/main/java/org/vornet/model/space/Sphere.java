package org.vornet.model.space;

import org.vornet.core.Distances;

/**
 * Latitude and longitude as unit vectors, and arcs between those. Angles are folded into 0 to 45 degrees with no rounding,
 * so the globe's symmetries hold to the bit.
 *
 * <p>The vectors decide members, so they must never change. They are defined by {@link StrictMath}, whose sine and cosine
 * are slow native calls on JDK 17. The Java specification fixes those as fdlibm's polynomials, so the same polynomials,
 * evaluated in the same order, give the same bits.
 */
final class Sphere {
    static final double DIAMETER_KM = 2 * 6371.0088;

    private static final double RADIANS_PER_DEGREE = Math.PI / 180;

    private Sphere() {}

    /** Maps {@code count} places, from {@code offset} on, to the start of {@code out}. */
    static void map(double[] places, int offset, int count, double[] out) {
        double latitude = Double.NaN;
        double height = 0;
        double ring = 0;
        for (int i = 0; i < count; i++) {
            if (places[offset + 2 * i] != latitude) { // A raster's row shares one.
                latitude = places[offset + 2 * i];
                height = sine(latitude) + 0.0;
                ring = cosine(latitude);
            }
            double longitude = wrap(places[offset + 2 * i + 1]);
            out[3 * i] = ring * cosine(longitude) + 0.0;
            out[3 * i + 1] = ring * sine(longitude) + 0.0;
            out[3 * i + 2] = height;
        }
    }

    /** Returns the length of the arc between two unit vectors. */
    static double kilometres(double[] x, int offset, double[] site) {
        double toAntipode = 0;
        for (int axis = 0; axis < 3; axis++) {
            toAntipode += (x[offset + axis] + site[axis]) * (x[offset + axis] + site[axis]);
        }
        return DIAMETER_KM * StrictMath.atan2(Distances.between(x, offset, site), Math.sqrt(toAntipode));
    }

    /** Brings a longitude into -180 to 180. Within a factor of two of 360, the subtraction is exact (Sterbenz). */
    private static double wrap(double degrees) {
        double size = Math.abs(degrees);
        if (size <= 180) {
            return degrees;
        }
        return size < 540 ? degrees - Math.copySign(360, degrees) : Math.IEEEremainder(degrees, 360);
    }

    private static double sine(double degrees) {
        double size = Math.abs(degrees);
        double acute = size > 90 ? 180 - size : size;
        return Math.copySign(
                acute >= 45 ? cos((90 - acute) * RADIANS_PER_DEGREE) : sin(acute * RADIANS_PER_DEGREE), degrees);
    }

    private static double cosine(double degrees) {
        double size = Math.abs(degrees);
        return size > 45 ? sine(90 - size) : cos(size * RADIANS_PER_DEGREE);
    }

    /** Equals {@link StrictMath#sin} from 0 to pi / 4. */
    static double sin(double angle) {
        double square = angle * angle;
        double series = 1.58969099521155e-10;
        series = series * square - 2.5050760253406863e-8;
        series = series * square + 2.7557313707070068e-6;
        series = series * square - 0.0001984126982985795;
        series = series * square + 0.00833333333332249;
        series = series * square - 0.16666666666666632;
        return angle + square * angle * series;
    }

    /** Equals {@link StrictMath#cos} from 0 to pi / 4. */
    static double cos(double angle) {
        double square = angle * angle;
        double series = -1.1359647557788195e-11;
        series = series * square + 2.087572321298175e-9;
        series = series * square - 2.7557314351390663e-7;
        series = series * square + 2.480158728947673e-5;
        series = series * square - 0.001388888888887411;
        series = series * square + 0.0416666666666666;
        // From about 0.3 on, a short number near half the square is taken from both 1 and that half, which is exact.
        long leading = Double.doubleToRawLongBits(angle) >>> 32;
        double shift =
                leading < 0x3FD33333 ? 0 : leading > 0x3FE90000 ? 0.28125 : Double.longBitsToDouble(leading << 32) / 4;
        return (1 - shift) - ((square / 2 - shift) - square * (square * series));
    }
}
