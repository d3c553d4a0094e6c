package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that may mean something else than they seem to. In the tables of cases, a tilde is a line break. */
class MeaningTest extends Folder {
    private Run predict(String samples, String queries, String options) throws IOException {
        return piped(
                queries.replace('~', '\n'),
                "predict {} - -q" + (options == null ? "" : " " + options),
                file("s.csv", samples.replace('~', '\n')));
    }

    /** Each row has the samples, the queries, the options, the last column of the answers, and the warning or none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g,v~SRID=4326;POINT (179 0),a~SRID=4326;POINT (-170 0),b|x,y~-179,0||b|--metric sphere
            g,v~SRID=4326;POINT (179 0),a~SRID=4326;POINT (-170 0),b|x,y~-179,0|--metric euclidean|b|
            g,v~SRID=4326;POINT (179 0),a~SRID=4326;POINT (-170 0),b|x,y~-171,0||b|
            ra,dec,v~359,5,a~10,5,b|ra,dec~1,5||b|--metric sphere
            p,q,v~78.1N,18.5E,a~76.6N,15.2E,b|p,q~78.0N,15.3E||b|--metric sphere
            RA (h),Dec,v~1,0,a~1.5,3,b|ra,dec~20,1|--metric sphere|b|read as hours
            ra,dec,v~h,deg,~1,0,a~1.5,3,b|ra,dec~20,1|--metric sphere|b|read as hours
            ra,dec,v~1,-40,a~12,3,b~23,60,c|ra,dec~12,1|--metric sphere|b|call it ra_hours
            ra,dec,v~10.1,41,a~10.7,41.2,b~11,41.6,c|ra,dec~10.7,41|--metric sphere|b|
            lat_rad,lon_rad,v~0.9,0.1,a~0.8,0.2,b|lat,lon~46,11|--metric sphere|b|read as radians
            lat,lon,v~0.9012,0.1,a~0.8,0.2,b~0.7,0.1,c|lat,lon~0.8,0.2|--metric sphere|b|range of radians
            ra,dec,v~01 00 00.0,-00 30 00,a~01 00 00.0,+00 30 00,b|ra_deg,dec~15,-0.4|--metric sphere|a|
            lat,lon,v~-33:51:00,151:12:00,a~33:51:00,151:12:00,b|lat,lon~-30,150|--metric sphere|a|
            lat,lon,a,b,v~9,9,North,West,p~9,9,South,West,q|lat,lon~-8,-8|--metric sphere|q|hemispheres in a
            lon,lat,bank,v~1,9,S,p~1,-0,N,q|lat,lon~8,1|--metric sphere|p|
            lon,lat,bank,v~1,9,S,p~1,1,N,q|lat,lon~8,1|--metric sphere|p|without the letters in bank
            x,y,v~m,m,~0,0,a~90,90,b|x,y~ft,ft~80,80||b|has the unit ft
            x_m,v~0,a~90,b|x_km~1|--query-coords x_km|a|has the unit km
            t,v~ms,~1000,a~2000,b|t~s~2|--header units|b|durations in s
            t,v~1700000000,a~1700000600,b|t~1700000000000~1700000300000||b b|far outside
            x,y,v~9.1,48.7,a~9.9,48.1,b~8.5,49,c|x,y~48.7,9.1~48.2,9.5||b b|far outside
            x,y,v~0,0,a~1,0,b~0,1,c|x,y~0,0~1,0~500,0||a b b|
            t,v~2024-05-01 00:00,a~2024-05-01 09:00,b|t~2024-05-01T00:10Z||a|--time-zone samples=
            t,v~2024-05-01 00:00,a~2024-05-01 09:00,b|t~2024-05-01T00:10Z|--time-zone Asia/Tokyo|b|
            t,v~2024-05-01 00:00Z,a~2024-05-01 09:00,b|t~2024-05-01||a|some times have no time zone
            t,v~2024-05-01 00:00Z,a~2024-05-01 09:00Z,b|t~2024-05-01||a|
            east,north,people,v~0,0,900,a~9,0,10,b|east,north,people~1,0,20||b|--coords east,north
            x,y,people,v~0,0,900,a~9,0,10,b|x,y,people~8,0,20||b|
            x,y,people,v~0,0,900,a~9,0,10,b|x,y,people~1,0,20|--scale range|b|
            x,y,depth,v~0,0,900,a~9,0,10,b|x,y,depth~1,0,20||b|
            sensor,t,v~1,0,a~2,10,b~1,20,c~2,30,d|sensor,t~1,11||b|--by sensor
            shop,x,v~p,0,a~q,10,b~p,20,c|shop,x~p,11|--coords x --values v|b|--by shop
            shop,x,v~p,0,a~q,10,b~p,20,c|shop,x~p,11|--by shop|c|
            shop,x,v~p,0,a~q,10,b~p,20,c|shop,x~p,1||a|
            x,kind~0,p~10,q~20,p|x,kind~11,p|--values kind|q|
            x,soil~0,1~1,1~2,4~9,4|x~1|--k 3|2|--combine vote
            x,zip~0,01067~1,01069~2,01097|x~1|--k 2|1068|--combine vote
            x,rain~0,812~1,790~2,901~9,655|x~0|--k 2|801|
            x,town,code~0,A,a~1,B,b~2,B,b|x~0|--coords x --k 3|b|
            2019,2020,2021~3,1,4~1,5,9|3,1||4|--header samples=yes
            4000,3000,2000~0.3,0.1,0.4~0.1,0.5,0.9|0.3,0.1||0.4|--header samples=yes
            2 2~cat 0.5 0.1~dog 0.1 0.9|0.1,0.8|--values 1|dog|
            x,y,v~1,2,10~3,1,20~2,5,30~6,8,60|x,y~1,2||10|sums of the rows above
            x,y,v~0,0,0~1,0,1~0,1,1~1,1,2|x,y~1,1||2|
            n,x,v~A,1,10~B,3,20~Average,2,15|x~1|--coords x --values v|10|sums up the others
            n,x,v~A,1,10~B,3,20~Average,9,70|x~1|--coords x --values v|10|
            x,v~0,7~1,12b~2,14|x~1||12b|
            x,v~0,7~1,12kg~2,14|x~1||12kg|text labels
            t,v~02/14/2024,a~03/04/2024,b~04/03/2024,c|t~03/05/2024||b|month first, as the samples are
            g,v~POINT Z (0 0 90),a~POINT (9 0),b|x,y~1,0||a|only some points have a height
            x,v,w~0,,1~1,2,~2,,3|x~0|--coords x|1|3 values are missing in 2 columns
            """)
    void isReadOrDoubted(String samples, String queries, String options, String answers, String warning)
            throws IOException {
        Run run = predict(samples, queries, options);
        assertThat(String.join(" ", run.column(1))).isEqualTo(answers);
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err()).contains(warning);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-05-01 2:00 P.M.",
                "May 1, 2024 at 2 pm",
                "Wednesday, 1st May 2024 14:00",
                "2024:05:01 16:00:00+02:00",
                "2024-05-01 16:00:00 +0200 CEST m=+0.001",
                "2024-05-01 16:00 UTC+2",
                "2024-05-01T16:00+02:00[Europe/Paris]",
                "Wed, 01 May 2024 14:00:00 GMT",
                "Wed May  1 14:00:00 2024",
                "Wed May 01 14:00:00 +0000 2024",
                "Wed May 01 2024 16:00:00 GMT+0200 (Central European Summer Time)",
                "[01/May/2024:07:00:00 -0700]"
            })
    void anOrdinarySpellingOfATime(String time) throws IOException {
        Run run = predict("t,v~\"" + time + "\",a", "t~2024-05-01T14:00:01Z", "--show distance");
        assertThat(run.column(1)).containsExactly("1");
    }

    @Test
    void aZonesNameAloneIsNotGuessed() throws IOException {
        predict("t,v~2024-05-01 14:00Z,a~2024-05-01 14:00 CST,b", "t~2024-05-01", null)
                .isRefused("line 3");
    }

    @Test
    void aCloudThatHasFewerPointsThanItStatesIsRefused() throws IOException {
        predict("3~0 0 0 1~1 1 1 2", "0 0 0", null).isRefused("number 3", "it has 2");
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    }

    @Test
    void aLongSortedTableIsJudgedByAllItsRows() throws IOException {
        String samples = table("x,y,v", 300_000, i -> i + "," + i % 7 + ",0.5");
        assertThat(predict(samples, "x,y~299000,1~299500,2", null).err()).isEmpty();
        assertThat(predict(samples, "x,y~2990000,1~2995000,2", null).err()).contains("far outside");
    }

    @Test
    void aSavedModelKeepsWhatItsSamplesDeclared() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet(
                        "fit {} -o {}",
                        file("s.csv", "t,v\n14/02/2024 10:00Z,a\n04/03/2024 10:00Z,b\n03/04/2024 10:00Z,c\n"),
                        model)
                .lines();
        Run run = piped("t\n05/03/2024 10:00\n", "predict {} - -q", model);
        assertThat(run.column(1)).containsExactly("b");
        assertThat(run.err()).contains("day first", "--time-zone queries=");
    }

    @Test
    void degreesWithoutQueriesAreTriedOnTheSamples() throws IOException {
        Random random = new Random(1);
        String point = "{\"type\":\"Point\",\"coordinates\":[%s,%s]}";
        Path degrees =
                file("d.json", table("", 50, i -> point.formatted(random.nextDouble(40), random.nextDouble(60, 80))));
        assertThat(vornet("nearest {} -q", degrees).err()).contains("--metric sphere");
        Path metres =
                file("m.json", table("", 50, i -> point.formatted(random.nextDouble(4000), random.nextDouble(8000))));
        assertThat(vornet("nearest {} -q", metres).err()).isEmpty();
    }
}
