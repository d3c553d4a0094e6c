package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Distance weights, shares, cosines and inner products on the command line. */
class WeightsAndMetricsTest extends Folder {
    private Path soils() throws IOException {
        return file("soil.csv", "x,soil\n1,sand\n-3,clay\n90,chalk\n");
    }

    private Path vectors() throws IOException {
        return file("v.csv", "a,b,v\n1,1,10\n10,0,20\n0,10,30\n");
    }

    @Test
    void weightsReachPredictGridAndAModelFile() throws IOException {
        Path samples = file("s.csv", "x,rain\n0,10\n3,20\n50,99\n");
        Path queries = file("q.csv", "x\n1\n3\n");
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --k 2 --inverse-distance 2 -o {}", samples, model).lines();
        assertThat(vornet("predict {} {}", model, queries).column(1)).containsExactly("12", "20");
        assertThat(vornet("grid {} --size 2 --clip 0,4", model).column(1)).containsExactly("12", "20");
        assertThat(vornet("predict {} {} --inverse-distance 0", model, queries).column(1))
                .containsExactly("15", "15");
        assertThat(vornet("info {}", model).lines()).contains("inverse_distance: 2");
        vornet("export {} -o {}", model, folder.resolve("m.onnx")).isRefused("cannot carry inverse distances");
        vornet("nearest {} --inverse-distance 1", samples).isRefused("--inverse-distance");
        vornet("score {} --k 2 --inverse-distance -1", samples).isRefused("0 or more");
        vornet("score {} --k 2 --inverse-distance 1 --combine sum", samples).isRefused("not a sum");
    }

    @Test
    void sharesAreWeighedAndEmptyWithoutAnAnswer() throws IOException {
        String options = " --k 2 --inverse-distance 1 --max-distance 9 --show shares";
        String header = "x,predicted_soil,share_soil_chalk,share_soil_clay,share_soil_sand";
        assertThat(vornet("predict {} {}" + options, soils(), file("q.csv", "x\n0\n40\n"))
                        .lines())
                .containsExactly(header, "0,sand,0,0.25,0.75", "40,,,,");
        assertThat(vornet("grid {} --size 2 --clip -20,60" + options, soils()).lines())
                .containsExactly(header, "0,sand,0,0.25,0.75", "40,,,,");
        assertThat(vornet("predict {} {} --direction backward" + options, soils(), file("q.csv", "x\n0\n"))
                        .lines())
                .containsExactly(header, "0,clay,0,1,0");
    }

    @Test
    void numbersHaveSharesOnlyAsClasses() throws IOException {
        Path digits = file("d.csv", "x,digit\n0,10\n1,9\n");
        vornet("predict {} {} --k 2 --show shares", digits, digits).isRefused("--combine vote");
        assertThat(vornet("predict {} {} --k 2 --combine vote --show shares,row", digits, digits)
                        .lines())
                .startsWith("x,digit,predicted_digit,row,share_digit_9,share_digit_10", "0,10,10,0,0.5,0.5");
    }

    @Test
    void aRadiusMayBeNegativeOnlyUnderTheInnerProduct() throws IOException {
        Path queries = file("q.csv", "a,b\n1,1\n");
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --metric inner-product -o {}", vectors(), model).lines();
        assertThat(vornet("nearest {} {} --within -10", model, queries).lines())
                .containsExactly("query,rank,row,distance,v", "0,1,1,-10,20", "0,2,2,-10,30");
        assertThat(vornet("predict {} {} --metric inner-product --max-distance -11", vectors(), queries)
                        .column(1))
                .containsExactly("");
        vornet("nearest {} {} --metric cosine --within -1", vectors(), queries).isRefused("--within must be 0 or more");
        vornet("nearest {} {} --metric dot", vectors(), queries).isRefused("cosine or inner-product, not dot");
    }

    @Test
    void aZeroVectorIsTreatedAsAMissingCoordinateIs() throws IOException {
        Path zero = file("z.csv", "a,b,v\n1,0,1\n0,-0.0,2\n0,1,3\n");
        Run run = vornet("predict {} {} --metric cosine", vectors(), zero);
        assertThat(run.column(1)).containsExactly("20", "", "30");
        assertThat(run.err()).contains("line 3", "zero");
        vornet("predict {} {} --metric cosine", zero, vectors()).isRefused("z.csv, line 3", "zero", "--skip-invalid");
        run = vornet("predict {} {} --metric cosine --skip-invalid --show row", zero, vectors());
        assertThat(run.column(1)).containsExactly("0", "0", "2");
        assertThat(run.err()).contains("1 row skipped", "zero");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells {}", "mean {}", "grid {} --size 2x2", "bound {} --lipschitz 1", "export {} -o -"})
    void commandsThatNeedPlacesRefuseVectors(String command) throws IOException {
        vornet(command + " --metric cosine", vectors()).isRefused("cosine", "Euclidean");
        vornet(command + " --metric inner-product", vectors()).isRefused("product", "Euclidean");
    }
}
