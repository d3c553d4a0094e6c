package org.vornet.parquet.table;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads points from well-known binary, in its ISO form and in PostGIS's extended one. */
final class Wkb {
    private static final List<String> SHAPES = List.of(
            "Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection");
    private static final int POINT = 1;
    private static final int MULTI_POINT = 4;
    private static final int HAS_Z = 0x80000000;
    private static final int HAS_SRID = 0x20000000;

    private Wkb() {}

    /** Returns x, y and perhaps z of a point or of a multipoint that has only one, or else null. An empty point has NaNs. */
    static double @Nullable [] point(byte[] bytes) {
        try {
            ByteBuffer wkb = ByteBuffer.wrap(bytes);
            int type = type(wkb);
            if (shape(type) == MULTI_POINT && wkb.getInt() == 1) {
                type = type(wkb);
            }
            if (shape(type) != POINT) {
                return null;
            }
            boolean hasZ = (type & HAS_Z) != 0 || (type & 0xFFFF) / 1000 % 2 == 1;
            double x = wkb.getDouble();
            double y = wkb.getDouble();
            return hasZ ? new double[] {x, y, wkb.getDouble()} : new double[] {x, y};
        } catch (BufferUnderflowException e) {
            return null;
        }
    }

    /** Returns the name of a geometry's type. */
    static String shape(byte[] bytes) {
        int shape = bytes.length < 9 ? 0 : shape(type(ByteBuffer.wrap(bytes)));
        return shape > POINT && shape <= SHAPES.size() ? SHAPES.get(shape - 1) : "damaged geometry";
    }

    /** Spells a geometry as PostGIS and GDAL read it from text: its bytes in hexadecimal. */
    static String describe(byte[] bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }

    private static int type(ByteBuffer wkb) {
        int type = wkb.order(wkb.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if ((type & HAS_SRID) != 0) {
            wkb.getInt();
        }
        return type;
    }

    private static int shape(int type) {
        return (type & 0xFFFF) % 1000;
    }
}
