package org.vornet.export.raster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.vornet.core.Decimals;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;

/**
 * Writes one band of 64-bit floats as TIFF 6.0 with the tags of OGC GeoTIFF 1.1, or as BigTIFF past 4 GB. The strips are not
 * packed, so that the header can come first and the pixels can follow as they are evaluated.
 */
public final class GeoTiff {
    private static final long MAX_CLASSIC_PIXELS = 500_000_000;
    private static final int STRIP_PIXELS = 1 << 15;

    /**
     * A reference system.
     *
     * @param epsg its code, or 0 for none. GeoTIFF has no room for one from 32767 on.
     */
    public record Crs(int epsg, boolean isGeographic) {
        public static final Crs NONE = new Crs(0, false);
        public static final Crs WGS_84 = new Crs(4326, true);
    }

    /** TIFF's field types, with their codes and sizes. */
    private enum FieldType {
        ASCII(2, 1),
        SHORT(3, 2),
        LONG(4, 4),
        DOUBLE(12, 8),
        LONG8(16, 8);

        final int code;
        final int size;

        FieldType(int code, int size) {
            this.code = code;
            this.size = size;
        }
    }

    private record Field(int tag, FieldType type, List<Long> values) {}

    /** The type of an offset into the file, which is what tells BigTIFF from TIFF. */
    private final FieldType offset;

    private final List<Field> fields = new ArrayList<>();

    private GeoTiff(boolean isBig) {
        offset = isBig ? FieldType.LONG8 : FieldType.LONG;
    }

    /** Writes the first column, which holds numbers, and flushes the stream. */
    public static void write(Raster raster, Crs crs, OutputStream out) throws IOException {
        write(raster, crs, out, (long) raster.width() * raster.height() > MAX_CLASSIC_PIXELS);
    }

    static void write(Raster raster, Crs crs, OutputStream out, boolean isBig) throws IOException {
        double fill = raster.model().fill();
        double noData = PixelGrid.isFree(fill, raster.model().columns().get(0)) ? fill : Double.NaN;
        int length = new GeoTiff(isBig).header(raster, crs, noData, 0).length;
        out.write(new GeoTiff(isBig).header(raster, crs, noData, length));
        byte[] bytes = new byte[1 << 16];
        ByteBuffer chunk = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (Pixel pixel : raster) {
            double number = PixelGrid.number(pixel, noData);
            if (!chunk.putDouble(Double.isNaN(number) ? noData : number).hasRemaining()) {
                out.write(bytes);
                chunk.clear();
            }
        }
        out.write(bytes, 0, chunk.position());
        out.flush();
    }

    /** Returns all that comes before the pixels, given where those start. Its length does not depend on that. */
    private byte[] header(Raster raster, Crs crs, double noData, long start) {
        double[] sizes = PixelGrid.sizes(raster, "a GeoTIFF");
        int lines = Math.min(raster.height(), Math.max(1, STRIP_PIXELS / raster.width()));
        int strips = (raster.height() + lines - 1) / lines;
        long lineBytes = (long) Double.BYTES * raster.width();
        add(256, FieldType.LONG, raster.width()); // ImageWidth
        add(257, FieldType.LONG, raster.height()); // ImageLength
        add(258, FieldType.SHORT, Double.SIZE); // BitsPerSample
        add(259, FieldType.SHORT, 1); // Compression: none
        add(262, FieldType.SHORT, 1); // PhotometricInterpretation: black is zero
        add(
                273,
                offset,
                LongStream.range(0, strips)
                        .map(i -> start + i * lines * lineBytes)
                        .toArray()); // StripOffsets
        add(277, FieldType.SHORT, 1); // SamplesPerPixel
        add(278, FieldType.LONG, lines); // RowsPerStrip
        long[] byteCounts = LongStream.range(0, strips)
                .map(i -> Math.min(lines, raster.height() - i * lines) * lineBytes)
                .toArray();
        add(279, offset, byteCounts); // StripByteCounts
        add(284, FieldType.SHORT, 1); // PlanarConfiguration
        add(339, FieldType.SHORT, 3); // SampleFormat: floating point
        addDoubles(33550, sizes[0], sizes[1], 0); // ModelPixelScale
        addDoubles(33922, 0, 0, 0, raster.clip().lower(0), raster.clip().upper(1), 0); // ModelTiepoint
        if (crs.epsg > 0 && crs.epsg < Short.MAX_VALUE) {
            // GeoKeyDirectory: a version and three keys, which say geographic or projected, pixels as areas, and the
            // system.
            int type = crs.isGeographic ? 2 : 1;
            int key = crs.isGeographic ? 2048 : 3072;
            add(34735, FieldType.SHORT, 1, 1, 0, 3, 1024, 0, 1, type, 1025, 0, 1, 1, key, 0, 1, crs.epsg);
        }
        String mark = (Double.isNaN(noData) ? "nan" : Decimals.toString(noData)) + '\0';
        add(42113, FieldType.ASCII, mark.chars().asLongStream().toArray()); // GDAL_NODATA
        return encode();
    }

    private void add(int tag, FieldType type, long... values) {
        fields.add(new Field(tag, type, Arrays.stream(values).boxed().toList()));
    }

    private void addDoubles(int tag, double... values) {
        add(
                tag,
                FieldType.DOUBLE,
                Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    }

    /** A field's values stand in its entry if they fit there, and else behind the directory. */
    private byte[] encode() {
        boolean isBig = offset == FieldType.LONG8;
        int behind = aligned((isBig ? 24 : 10) + fields.size() * (4 + 2 * offset.size) + offset.size);
        ByteBuffer bytes = buffer(
                behind + fields.stream().mapToInt(field -> aligned(size(field))).sum());
        bytes.put((byte) 'I').put((byte) 'I');
        if (isBig) {
            bytes.putShort((short) 43)
                    .putShort((short) 8)
                    .putShort((short) 0)
                    .putLong(16)
                    .putLong(fields.size());
        } else {
            bytes.putShort((short) 42).putInt(8).putShort((short) fields.size());
        }
        for (Field field : fields) {
            bytes.putShort((short) field.tag).putShort((short) field.type.code);
            put(bytes, offset, field.values.size());
            int next = bytes.position() + offset.size;
            if (size(field) > offset.size) {
                put(bytes, offset, behind);
                bytes.position(behind);
                behind += aligned(size(field));
            }
            field.values.forEach(value -> put(bytes, field.type, value));
            bytes.position(next);
        }
        byte[] header = new byte[behind];
        bytes.get(0, header);
        return header;
    }

    private static void put(ByteBuffer bytes, FieldType type, long value) {
        for (int i = 0; i < type.size; i++) {
            bytes.put((byte) (value >>> (Byte.SIZE * i)));
        }
    }

    private static int size(Field field) {
        return field.values.size() * field.type.size;
    }

    private static int aligned(int size) {
        return (size + 7) & -8;
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
