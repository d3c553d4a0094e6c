package org.vornet.export.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** The JDK's own TIFF reader is the judge. */
class GeoTiffTest {
    private static Raster raster(Metric metric, double fill) {
        VoronoiModel model = VoronoiModel.builder(new double[][] {{1, 3}, {2, 1}})
                .values(new double[] {0.1, 3_000_000_001.0})
                .metric(metric)
                .maxDistance(metric == Metric.SPHERE ? 100 : 1)
                .fill(fill)
                .fit();
        return Raster.of(model, Clip.box(new double[] {-1, 0}, new double[] {4, 4}), 320, 256);
    }

    private static byte[] write(Raster raster, boolean isBig) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        GeoTiff.write(
                raster, raster.model().metric() == Metric.SPHERE ? GeoTiff.Crs.WGS_84 : GeoTiff.Crs.NONE, out, isBig);
        return out.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"EUCLIDEAN, NaN, nan", "SPHERE, -1, -1", "EUCLIDEAN, 0.1, nan"})
    void pixelsPlaceAndNoDataAreReadBack(Metric metric, double fill, String noData) throws IOException {
        Raster raster = raster(metric, fill);
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(write(raster, false))));
        TIFFImageReadParam everything = new TIFFImageReadParam();
        everything.setReadUnknownTags(true);
        IIOImage image = reader.readAll(0, everything);
        double[] expected = new double[320 * 256];
        raster.forEach(pixel -> expected[pixel.j() * 320 + pixel.i()] = pixel.number(0));
        assertThat(image.getRenderedImage().getData().getPixels(0, 0, 320, 256, (double[]) null))
                .isEqualTo(expected);
        TIFFDirectory tags = TIFFDirectory.createFromMetadata(image.getMetadata());
        assertThat(tags.getTIFFField(33550).getAsDoubles()).containsExactly(1 / 64.0, 1 / 64.0, 0);
        assertThat(tags.getTIFFField(33922).getAsDoubles()).containsExactly(0, 0, 0, -1, 4, 0);
        assertThat(tags.getTIFFField(42113).getAsString(0)).isEqualTo(noData);
        assertThat(tags.containsTIFFField(34735)).isEqualTo(metric == Metric.SPHERE);
    }

    @Test
    void aBigTiffsStripsPointAtTheSamePixels() throws IOException {
        Raster raster = raster(Metric.EUCLIDEAN, -1);
        byte[] classic = write(raster, false);
        ByteBuffer big = ByteBuffer.wrap(write(raster, true)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(big.getShort(2)).isEqualTo((short) 43);
        int offsets = (int) big.getLong(8) + 8 + 5 * 20;
        assertThat(big.getShort(offsets)).isEqualTo((short) 273);
        big.position((int) big.getLong((int) big.getLong(offsets + 12)));
        assertThat(big).isEqualTo(ByteBuffer.wrap(classic).position(classic.length - 8 * 320 * 256));
    }
}
