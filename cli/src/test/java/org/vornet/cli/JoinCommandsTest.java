package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.cli.Run.vornet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.model.VoronoiModel;

class JoinCommandsTest extends Folder {
    private Path quotes() throws IOException {
        return file("quotes.csv", """
                time,ticker,price
                2024-03-01T10:00:00,AAA,10
                2024-03-01T10:00:04.1,BBB,70
                2024-03-01T10:00:06,AAA,11
                2024-03-01T10:00:09,BBB,71
                """);
    }

    private Path trades() throws IOException {
        return file("trades.csv", """
                ticker,time
                AAA,2024-03-01T10:00:04
                BBB,2024-03-01T10:00:04.099999999
                BBB,2024-03-01T10:00:04.1
                """);
    }

    @Test
    void aDirectionIsExactToTheNanosecond() throws IOException {
        String command = "predict {} {} --by ticker --direction ";
        assertThat(vornet(command + "backward", quotes(), trades()).column(1)).containsExactly("10", "", "70");
        assertThat(vornet(command + "forward", quotes(), trades()).column(1)).containsExactly("11", "70", "70");
        assertThat(vornet(command + "backward --max-distance 3.9 --fill none", quotes(), trades())
                        .column(1))
                .containsExactly("none", "none", "70");
    }

    @Test
    void keysAndDirectionSurviveAFit() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --by ticker --direction backward --ties mean -o {}", quotes(), model)
                .lines();
        assertThat(vornet("predict {} {}", model, trades()).column(1)).containsExactly("10", "", "70");
        assertThat(vornet("predict {} {} --direction nearest", model, trades()).column(1))
                .containsExactly("11", "70", "70");
        assertThat(vornet("info {}", model).lines()).contains("values: price", "by: ticker", "direction: backward");
        vornet("grid {} --size 4", model).isRefused("m.vornet was fitted with --by");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--by ticker", "--coords time --direction forward"})
    void aProgramCannotLoadAModelWhoseJoinItWouldIgnore(String join) throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} " + join + " -o {}", quotes(), model).lines();
        assertThatIOException()
                .isThrownBy(() -> VoronoiModel.load(model))
                .withMessageContaining("m.vornet was fitted with --by or --direction");
        assertThatIOException()
                .isThrownBy(() -> VoronoiModel.load(new ByteArrayInputStream(Files.readAllBytes(model))))
                .withMessageContaining("the stream was fitted with --by or --direction");
    }

    @Test
    void aModelWithAnotherProgramsRequiredNoteIsRefused() throws IOException {
        Path model = folder.resolve("m.vornet");
        VoronoiModel.builder(new double[] {1}, 1)
                .metadata(Map.of("required.tenant", "7"))
                .fit()
                .save(model);
        vornet("predict {} {}", model, file("q.csv", "2\n"))
                .isRefused("m.vornet needs a program that follows its metadata required.tenant");
    }

    @Test
    void aSavedValueColumnCanBecomeTheKey() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --coords time -o {}", quotes(), model).lines();
        assertThat(vornet("predict {} {} --by ticker", model, trades()).lines())
                .startsWith("ticker,time,predicted_price", "AAA,2024-03-01T10:00:04,11");
    }

    @Test
    void keysAreTextButForBlanksAndAWholeNumbersPoint() throws IOException {
        Path samples = file("s.csv", "a,b,x,v\n7,1:1,0,p\n007,1:1,0,q\n,,0,r\n71,:1,0,s\n");
        Path queries = file("q.csv", "x,left,right\n5, 7.0,1:1\n5,007,1:1\n5,,\n5,07,1:1\n5,8,1\n");
        Run run = vornet("predict {} {} --by a,b --query-by left,right -q", samples, queries);
        assertThat(run.column(1)).containsExactly("p", "q", "r", "", "");
        assertThat(run.err().lines()).singleElement().asString().contains("line 5", "left \"07\"", "2 have such a key");
    }

    @Test
    void keysInAnyAlphabetSurviveAFit() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --by city -o {}", file("s.csv", "city,x,v\n\u6771\u4eac,0,1\n\u4eac\u90fd,9,2\n,5,3\n"), model)
                .lines();
        assertThat(vornet("predict {} {}", model, file("q.csv", "city,x\n\u4eac\u90fd,0\n,0\n"))
                        .column(1))
                .containsExactly("2", "3");
    }

    @Test
    void tablesWithoutAHeaderHaveTheirKeysByPosition() throws IOException {
        assertThat(vornet("predict {} {} --by 1", file("s.csv", "1,0,10\n2,5,20\n"), file("q.csv", "2,0\n1,5\n"))
                        .column(1))
                .containsExactly("20", "10");
    }

    @Test
    void scoreAndNearestFollowTheKeys() throws IOException {
        assertThat(vornet("score {} --by ticker --direction backward", quotes()).lines())
                .contains("rows: 4", "correct: 0", "rms_error: 1", "unanswered: 2");
        assertThat(vornet("score {} {} --by ticker", quotes(), quotes()).lines())
                .contains("correct: 4");
        assertThat(vornet("nearest {} --by ticker --direction forward", quotes())
                        .lines())
                .containsExactly("query,rank,row,distance,price", "0,1,2,6,11", "1,1,3,4.9,71");
    }

    @Test
    void whatCannotBeJoinedIsRefused() throws IOException {
        vornet("predict {} {} --direction backward", samples(), samples()).isRefused("needs one axis", "x, y");
        vornet("predict {} {} --by ticker --direction backward --scale std", quotes(), trades())
                .isRefused("no --scale");
        vornet("predict {} {} --by ticker --values ticker", quotes(), trades()).isRefused("ticker is a key");
        vornet("predict {} {} --by ticker", quotes(), file("q.csv", "time\n2024-03-01\n"))
                .isRefused("--query-by", "q.csv has no column");
        vornet("predict {} {} --query-by ticker", samples(), samples()).isRefused("0 keys");
    }

    @Test
    void pairsWithQueriesTellClashingNamesApart() throws IOException {
        Path queries = file("q.csv", "x,y,v,Row\n0,1,a,b\n,1,c,d\n2,1,e,f\n");
        assertThat(vornet("nearest {} {} --coords x,y --with-queries", samples(), queries)
                        .lines())
                .containsExactly(
                        "query,rank,row,distance,x,y,query_v,query_Row,v", "0,1,0,1,0,1,a,b,10", "2,1,1,1,2,1,e,f,20");
        assertThat(vornet("nearest {} --by ticker --with-queries", quotes()).lines())
                .contains(
                        "query,rank,row,distance,time,ticker,query_price,price",
                        "1,1,3,4.9,2024-03-01T10:00:04.100Z,BBB,70,71");
    }

    @Test
    void everyQueryGetsACount() throws IOException {
        Path queries = file("q.csv", "x,y\n1,0\n,1\n9,9\n");
        assertThat(vornet("nearest {} {} --within 1 --count", samples(), queries)
                        .lines())
                .containsExactly("query,count", "0,2", "1,", "2,0");
        assertThat(vornet("nearest {} --within 4 --count", samples()).column(1)).containsExactly("2", "1", "1");
        assertThat(vornet("nearest {} {} --by ticker --within 4 --count --with-queries", quotes(), trades())
                        .lines())
                .startsWith("query,count,ticker,time", "0,2,AAA,2024-03-01T10:00:04");
        vornet("nearest {} --count", samples()).isRefused("needs --within");
    }
}
