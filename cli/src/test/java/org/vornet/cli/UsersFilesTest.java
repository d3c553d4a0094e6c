package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Decimals;

/** The rules for columns, values and times. In the tables of cases, a slash is a line break. */
class UsersFilesTest extends Folder {
    private Run predict(String samples, String queries, String options) throws IOException {
        return piped(
                queries.replace('/', '\n'),
                "predict {} - -q" + (options == null ? "" : " " + options),
                file("s.csv", samples.replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    x,y,v/0,0,a/9,0,b|x,y/8,0||8,0,b|
                    id,x,y,v/1,0,0,a/900,9,0,b|id,x,y/1,8,0||1,8,0,b|column id is taken for an id
                    id,x,y,v/1,0,0,a/900,9,0,b|1,8,0||1,8,0,b|--coords
                    id,x,y,v/1,0,0,a/900,9,0,b|8,0||8,0,b|--coords
                    id,x,y,v/1,0,0,a/900,9,0,b|x,y/8,0||8,0,900,b|
                    id,v/1,a/2,b|id/2||2,b|
                    No,x,y,v/1,0,0,a/900,9,0,b|No,x,y/1,8,0||1,8,0,a|looks like an id
                    name,r,g,b/red,255,0,0/blue,0,0,255|r,g,b/0,9,200||0,9,200,blue|
                    h,s,v/0,0,0/0,0,9|h,s,v/0,0,8||0,0,8,0|--coords 1-3
                    h,s,v/0,0,0/0,0,9|h,s,v/0,0,8|--coords 1-3|0,0,8,1|
                    x,y,v/0,0,1/9,0,2|x,y,v/8,0,2||8,0,2,2|
                    x,y,zinc,dist,use/0,0,5,9,a/9,0,7,0,b|x,y,dist,part/8,0,9,1||8,0,9,1,7,0,b|
                    x,y,zinc,dist,use/0,0,5,9,a/9,0,7,0,b|x,y,dist,part/8,0,9,1|--values zinc|8,0,9,1,7|
                    w,x,y,z,v/A,0,0,0,1/B,0,0,9,2|z,y,x/8,0,0||8,0,0,B,2|
                    w,x,y,day,v/A,0,0,2024-01-01,1|x,y,day/0,0,2024-01-01||0,0,2024-01-01,A,2024-01-01,1|day is no coordinate
                    east,north,v/0,0,a/9,0,b|east,nort/8,0||8,0,0,b|if they call it nort
                    x,y,v,remarks/0,0,1,/9,0,2,|8,0||8,0,2|remarks holds no value
                    x,y,remarks,v/0,0,NA,1/9,0,NA,2|8,0||8,0,2|remarks holds no value
                    name,Longitude (deg),Latitude (deg)/a,20,80/b,0,74|decimalLatitude,decimalLongitude/80,0|--metric sphere|80,0,a|
                    RAJ2000,DEJ2000,v/20,80,a/0,74,b|dec,ra/80,0|--metric sphere|80,0,a|
                    X,Y,v/20,80,a/0,74,b|lat,lon/80,0|--metric sphere|80,0,a|Y is taken for the latitude
                    X,Y,v/120,80,a/0,74,b|X,Y/0,80|--metric sphere|0,80,b|
                    x,y,v/80,120,a/74,0,b|x,y/80,0|--metric sphere|80,0,b|
                    x,y,v/80,20,a/74,0,b|x,y/80,0|--metric sphere --coords x,y|80,0,a|so x is taken for it
                    a,b,v/80,20,a/74,0,b|a,b/80,0|--metric sphere|80,0,a|a is taken for the latitude
                    lon,lat,v/20,80,a/0,74,b|0,80|--metric sphere|0,80,a|--query-coords
                    lon,lat,v/20,80,a/0,74,b|80,0|--metric sphere --coords lat,lon|80,0,a|--query-coords
                    lon,lat,v/20,80,a/0,74,b|lon,lat/0,80|--metric sphere --query-coords lon,lat|0,80,a|another order
                    20.0E,80.0N,a/0.0E,74.0N,b|lat,lon/80,0|--metric sphere|80,0,a|
                    lat,lon,v/80N,20E,a/N 74,W 0,b|lat,lon/79°59'59"N,-0°30'|--metric sphere|"79°59'59""N",-0°30',a|
                    geom,v/POINT (20 80),a/POINT (0 74),b|lat,lon/80,0|--metric sphere|80,0,a|
                    lat,lon,v/80,20,a/74,0,b|id,geom/1,SRID=4326;POINT(0 80)|--metric sphere|1,"SRID=4326;POINT(0 80)",a|
                    geom,v/POINT (20 80),a/POINT (0 74),b|lat,lon/80,0||80,0,b|--metric sphere
                    geom,v/POINT Z (0 0 5),a/POINT Z (9 0 5),b|x,y/8,0||8,0,b|
                    x,y,geom/0,0,POINT (0 0)/9,0,POINT (9 0)|x,y/8,0||8,0,POINT (9 0)|
                    x,y,v/0,0,a/9,0,b|geometry/POINT EMPTY/POINT (8 0)||POINT (8 0),b|1 row without a prediction
                    x,v/0,1.5/4,-999.0/9,2|x/4|--na -999|4,1.5|1 row of 3 skipped
                    x,v/0,1.5/4,n.d./9,2|x/4|--na n.d.,-999 --gaps keep|4,|
                    x,v/0,a/4,?/9,b|x/4|--na ?|4,a|--gaps keep
                    x,v/0,1/9,2|x/-9999/8|--na queries=-9999|8,2|1 row without a prediction
                    x,v/0,1/9,2|x/-9999/8||8,2|--na queries=-9999
                    x,v/0,120/4,-32768/9,8848|x/0||0,120|--na samples=-32768
                    x,v/0,12/4,9.96921e+36/9,13|x/0||0,12|--na
                    x,v/0,-9000/4,-9999/9,-12000|x/0||0,-9000|
                    x,v/0,500/4,999/9,700/12,900|x/0||0,500|
                    x,v/0,<0.5/4,<0.1/9,BDL/12,3|x/0||0,<0.5|read as text labels
                    x,v/0,0/1,1/2,A/3,B/4,C|x/0||0,0|
                    site,x,v/A,0,1/B,9,3/Average:,4.5,2|x/0|--coords x --values v|0,1|starts with "Average:"
                    grade,x,v/average,0,1/good,9,3/average,5,2|x/0|--coords x --values v|0,1|
                    t;x;v/[s];m s-1;°C/0;0;1/9;0;2|t,x/8,0||8,0,2|line 2 is taken for a row of units
                    name,x,v/,,mm/A,0,1/B,9,2|x/8||8,B,2|line 2 is taken for a row of units
                    x,v/league,gill/0,1/9,2|x/8|--header samples=units|8,2|
                    x,v/0,1/9,2//Source: survey, 2021/Printed in May|x/8||8,2|line 5
                    name,x,v/A,0,1/B,9,2/Note: B is new,,|x/8||8,B,2|line 4
                    x v/0 1/9 2/Data from the 2021 survey|x/8||8,2|line 4
                    time,v/2024-03-01,a/2024-03-09,b|1 Mar 2024 10:00/8 Mar 2024 10:00||8 Mar 2024 10:00,b|
                    x,v/2024,a/2025,b|2024.25 1/2024.75 2|--query-coords 1|2024.75,2,b|
                    x,v/20231231,a/20240105,b|x/20240101||20240101,b|--date-format uuuuMMdd
                    date,v/2023365,a/2024005,b|date/2024001||2024001,b|--date-format uuuuDDD
                    date,v/31122023,a/05012024,b|date/01012024||01012024,b|--date-format ddMMuuuu
                    date,v/231231,a/240105,b|date/240101||240101,b|--date-format uuMMdd
                    date,v/45291,a/45296,b|date/45292||45292,a|
                    date,time,v/2024-03-01,10:00,a/2024-03-01,12:00,b|date,time/2024-03-01,11:30||2024-03-01,11:30,10:00,a|times of day
                    t,v/1709287200.000000011,a/1709287200.000000051,b|t/1709287200||1709287200,a|more digits than
                    t,v/1709287200.1234567,a/1709287201.250000000,b|t/1709287200||1709287200,a|
                    STATIONID,x,y,v/1,0,0,a/900,9,0,b|STATIONID,x,y/1,8,0||1,8,0,a|looks like an id
                    x,y,plot,v/0,0,1,a/9,0,900,b|x,y,plot/8,0,1||8,0,1,a|looks like an id
                    GPSLongitude,GPSLatitude,v/20,80,a/0,74,b|INTPTLONG,INTPTLAT/0,80|--metric sphere|0,80,a|
                    #x y v/#m m degC/0 0 1/9 0 2|y,x/0,8||0,8,2|
                    no,site,x,v/1,A,0,1/2,B,9,3/3,Mean ± SD,4.5,2|x/0|--coords x --values v|0,1|has the label "Mean
                    site,x,v/A,0,1/B,9,3/Min,0,1/Max,9,3|x/0|--coords x --values v|0,1|starts with "Min"
                    name,x,v/Ann,0,1/Max,9,3|x/0|--coords x --values v|0,1|
                    x,v/0,good/9,average|x/0||0,good|
                    x,v/0,12/4,1.70141e+38/9,13|x/0||0,12|--na
                    east,v/181105,a/190203,b|east/181106||181106,a|
                    month,v/202312,a/202403,b|month/202401||202401,b|--date-format uuuuMM
                    t,v/2023123123,a/2024010105,b|t/2024010100||2024010100,b|--date-format uuuuMMddHH
                    t,x,v/20231231,0,a/20240105,0,b|t,x/20240101,0|--date-format yyyyMMdd|20240101,0,a|
                    t,v/31.12.23,a/05.01.24,b|t/2024-01-01|--date-format samples=dd.MM.uu|2024-01-01,a|
                    t,v/9:59:59,a/10:00:30,b|t/10:00:00|--date-format H:mm:ss --show distance|10:00:00,a,1|
                    x,v/0,a|x/0|--date-format uuuuMMdd|0,a|no coordinate column fits
                    t,x,v/2024-03-01T10:00:00.000000040,0,a|t,x/2024-03-01,0||2024-03-01,0,a|more digits than
                    t,x,v/2024-03-01T10:00:00.123456,0,a|t,x/2024-03-01,0||2024-03-01,0,a|
                    t,x,v/1709287200000000040,0,a|t,x/1709287200123000000,0||1709287200123000000,0,a|s.csv, line 2
                    t,v/1709287200000000000,a/1709287200000000040,b|t/1709287200000000021|--show distance|1709287200000000021,b,19|
                    t,v/2020-01-01T00:00:00.000000001,a/2024-01-01T00:00:00.000000001,b|t/2024-01-01||2024-01-01,b|span too much
                    t,v/1990-01-01,a/2030-01-01,b|t/2009-12-31T12:00:00.000000001/2010-01-01T00:00:00.000000001|--show members|2010-01-01T00:00:00.000000001,b,1|
                    t,v/2024-03-01T10:00:00.1,a/2024-03-01T10:00:00.3,b|t/2024-03-01T10:00:00.2|--scale range --show members|2024-03-01T10:00:00.2,a,0 1|
                    x,v/0,-$5/1,-4.5 %/2,-A1%|x/0/1||1,-4.5 %|
                    """)
    void answersAndWarnsOnlyOfADoubt(String samples, String queries, String options, String lastLine, String warning)
            throws IOException {
        Run run = predict(samples, queries, options);
        assertThat(run.lines()).endsWith(lastLine);
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err()).contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    x,y,v/0,0,a|x,yy/0,0||no column "y"
                    name,a,b,v/p,0,0,1|name,a,b,v/p,0,0,1||--coords
                    x,y,v/0,0,/9,0,|x,y/8,0||every value in column v is missing
                    a,b,v/0,0,/9,0,|a,b/8,0||every value in column v is missing
                    x,v/0,1/Source: survey/9,2|x/8||line 3 (row 1)
                    name,x,v/A,0,1/New Yo|x/8||line 3 (row 1)
                    x,v/league,gill/0,1|x/8||--skip-lines samples=1
                    x,v/0,1|id,x/a,"1,234"||--decimal queries=point
                    seat,x,v/12E,0,1/3N,1,2|12,0||"12E" is not a number
                    dec,ra,v/0,0,1|0,0|--metric sphere --coords ra,dec|--coords dec,ra
                    a,b,c,v/0,0,0,1|0,0|--metric sphere|--coords names them
                    lat,lon,v/0,0,1|20.5E,80.5N|--metric sphere|the letter E
                    t,v/20240101,a/20240230,b|t/20240101|--date-format uuuuMMdd|does not fit --date-format
                    x,v/0,1|0|--date-format %Y%m%d|strftime
                    x,v/0,1|0|--date-format uuuummdd|does not make a date
                    x,v/0,1|0|--date-format YYYYMMdd|does not make a date
                    x,v/0,1|0|--gaps fill|--gaps takes skip or keep
                    x,v/0,"Old Mill/9,Pier|0||--quotes samples=none
                    """)
    void refuses(String samples, String queries, String options, String cause) throws IOException {
        predict(samples, queries, options).isRefused(cause);
    }

    @Test
    void aSavedModelKeepsTheOrderOfItsFile() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --metric sphere -o {}", file("s.csv", "lon,lat,v\n20,80,a\n0,74,b\n"), model)
                .lines();
        Run run = piped("0,80", "predict {} -", model);
        assertThat(run.column(1)).containsExactly("a");
        assertThat(run.err()).contains("--query-coords");
    }

    @Test
    void aSavedModelCanKeepItsGaps() throws IOException {
        Path samples = file("s.csv", "x,v\n0,\n9,2\n");
        Path model = folder.resolve("m.vornet");
        vornet("fit {} -o {}", samples, model).lines();
        assertThat(piped("1", "predict {} -", model).column(1)).containsExactly("2");
        assertThat(piped("1", "predict {} - --gaps keep", model).column(1)).containsExactly("");
        vornet("fit {} --gaps keep -o {}", samples, model).lines();
        assertThat(piped("1", "predict {} -", model).column(1)).containsExactly("");
    }

    /** Samples and queries lie on a coarse grid of ticks, so that ties and distances of exactly R are common. */
    @ParameterizedTest
    @ValueSource(longs = {1, 100, 1000, 1_000_000, 100_000_000})
    void timesAreExactToTheirDigits(long nanosPerStep) throws IOException {
        Random random = new Random(nanosPerStep);
        Instant start = Instant.ofEpochSecond(random.nextLong(-2_000_000_000L, 4_000_000_000L));
        long[] sites = random.longs(40, 0, 200).toArray();
        long[] queries = random.longs(200, -10, 210).toArray();
        StringBuilder samples = new StringBuilder("t,v\n");
        for (long site : sites) {
            samples.append(start.plusNanos(site * nanosPerStep)).append(",a\n");
        }
        StringBuilder asked = new StringBuilder("t\n");
        List<String> expected = new ArrayList<>();
        for (long query : queries) {
            asked.append(start.plusNanos(query * nanosPerStep)).append('\n');
            long least = Arrays.stream(sites)
                    .map(site -> Math.abs(site - query))
                    .min()
                    .orElseThrow();
            StringJoiner members = new StringJoiner(" ");
            for (int row = 0; row < sites.length; row++) {
                if (Math.abs(sites[row] - query) == least) {
                    members.add(Integer.toString(row));
                }
            }
            expected.add(least > 3 ? "," : members + "," + seconds(least * nanosPerStep));
        }
        Path table = file("s.csv", samples.toString());
        Path model = folder.resolve("m.vornet");
        String limit = seconds(3 * nanosPerStep);
        assertThat(vornet("fit {} --max-distance {} -q -o {}", table, limit, model)
                        .err())
                .isEmpty();
        for (Run run : List.of(
                piped(asked.toString(), "predict {} - -q --show members,distance --max-distance {}", table, limit),
                piped(asked.toString(), "predict {} - -q --show members,distance", model))) {
            assertThat(run.lines().stream().skip(1).map(line -> line.split(",", 3)[2]))
                    .isEqualTo(expected);
            assertThat(run.err()).isEmpty();
        }
    }

    private static String seconds(long nanos) {
        return Decimals.toString(Double.parseDouble(nanos + "e-9"));
    }
}
