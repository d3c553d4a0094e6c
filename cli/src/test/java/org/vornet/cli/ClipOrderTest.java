package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClipOrderTest {
    private static final String IRELAND = "lat,lon,v\n52,-10,1\n55,-7,2\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "grid - --size 1x1 --metric sphere --clip -11,51,-5,56|false",
                "grid - --size 1x1 --metric sphere --clip -180,-90,180,90|false",
                "grid - --size 1x1 --metric sphere --clip -9,53,-8,54|false",
                "grid - --size 1x1 --metric sphere --clip 51,-11,56,-5|true",
                "grid - --size 1x1 --metric sphere --clip 53,-9,54,-8|true",
                "grid - --size 1x1 --metric sphere --clip -20,-30,60,70|true",
                "cells - --metric euclidean --coords lon,lat --clip -11,51,-5,56|false",
                "cells - --metric euclidean --coords lon,lat --clip 51,-11,56,-5|true",
                "bound - --metric euclidean --lipschitz 1 --clip -11,51,-5,56|false",
                "bound - --metric euclidean --lipschitz 1 --clip 51,-11,56,-5|true"
            })
    void aBoxThatMayBeSwappedGetsAWarning(String command, boolean isDoubtful) {
        Run run = piped(IRELAND, command + " -q");
        assertThat(run.lines()).isNotEmpty();
        assertThat(run.err().contains("the other way round")).as(run.err()).isEqualTo(isDoubtful);
    }

    @Test
    void aBoxInTheOrderOfLatitudeAndLongitudeIsReadSoWhereNothingElseMakesSense() {
        assertThat(piped(IRELAND, "grid - --size 1x1 --clip 51,-11,54,-8").lines())
                .containsExactly("lon,lat,predicted_v", "-9.5,52.5,1");
    }
}
