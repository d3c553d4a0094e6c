package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.JoinSettings;

/** The commands on models that a program has changed and then saved. */
class ChangedModelsTest extends Folder {
    private Path saved(String name, VoronoiModel model) throws IOException {
        model.save(folder.resolve(name));
        return folder.resolve(name);
    }

    private VoronoiModel fitted(Path samples, String options) throws IOException {
        Path model = folder.resolve("fitted.vornet");
        vornet("fit {} -o {}" + options, samples, model).lines();
        return VoronoiModel.load(model, JoinSettings.NOTES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "predict {} {} --k 2 --show row,members",
                "nearest {} {} --within 99",
                "nearest {} --k 9 --with-queries",
                "nearest {} --within 3 --count",
                "score {}",
                "cells {}",
                "mean {}",
                "grid {} --size 4x3",
                "bound {} --lipschitz 1",
                "export {} -o -",
                "export {} --form paper --float32 -o -"
            })
    void aRemovedRowIsAsOneThatWasSkipped(String command) throws IOException {
        VoronoiModel changed = fitted(file("s.csv", "y,x,v\n0,0,10\n9,9,99\n2,0,20\n"), "")
                .withAdded(new double[] {0, 4}, Column.ofSpelledNumbers("v", new double[] {40}, new String[] {"40"}))
                .without(1);
        Path skipped = file("t.csv", "y,x,v\n0,0,10\n,,99\n2,0,20\n0,4,40\n");
        Path queries = file("q.csv", "y,x\n8,8\n1,0\n");
        assertThat(vornet(command, saved("m.vornet", changed), queries).lines())
                .isEqualTo(vornet(command + " --skip-invalid", skipped, queries).lines());
    }

    @Test
    void timesStayExactAndJoinedWhenRowsChange() throws IOException {
        VoronoiModel model = fitted(
                        file(
                                "s.csv",
                                "time,v\n2024-01-01T00:00:00.1,1\n2024-01-01T00:00:00.2,2\n2024-01-01T00:00:00.3,3\n"),
                        " --direction backward")
                .without(1)
                .withAdded(new double[] {1_704_067_201}, new double[] {4});
        Path queries = file("q.csv", "time\n2024-01-01T00:00:00.2\n2024-01-01T00:00:00.3\n2024-01-01T00:00:01\n");
        assertThat(vornet("predict {} {}", saved("m.vornet", model), queries).column(1))
                .containsExactly("1", "3", "4");
    }

    @Test
    void anEmptyModelAnswersNothingOrRefuses() throws IOException {
        Path queries = file("q.csv", "x,y,v\n1,1,10\n");
        for (VoronoiModel model : new VoronoiModel[] {fitted(samples(), "").without(0, 1, 2), VoronoiModel.empty(2)}) {
            Path empty = saved("e.vornet", model);
            assertThat(vornet("predict {} {} --query-coords x,y", empty, queries)
                            .column(1))
                    .containsExactly("");
            assertThat(vornet("nearest {} {} --query-coords x,y --within 9 --count", empty, queries)
                            .column(1))
                    .containsExactly("0");
            assertThat(vornet("nearest {}", empty).lines()).hasSize(1);
            assertThat(vornet("grid {} --size 1x1 --clip 0,0,1,1", empty).column(1))
                    .containsExactly("");
            assertThat(vornet("info {}", empty).lines()).contains("distinct_sites: 0");
            for (String command : new String[] {
                "cells {}",
                "cells {} --clip 0,0,1,1",
                "mean {}",
                "grid {} --size 1x1",
                "bound {} --lipschitz 1",
                "export {} -o -",
                "score {}"
            }) {
                vornet(command, empty).isRefused("no sample");
            }
        }
    }
}
