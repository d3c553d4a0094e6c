package org.vornet.io.doubt;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.column.ValueCollector;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** The list of all rules. A rule returns its warning, or null if it has no doubt. */
public final class Doubts {
    private Doubts() {}

    /**
     * Looks at samples whose rows are all read.
     *
     * @param areAlone whether no queries follow, so that the samples must stand in for them
     */
    public static void ofSamples(ColumnReader cells, Survey samples, boolean areAlone) {
        Consumer<String> warnings = cells.table.settings.warnings;
        ofFile(cells, samples);
        tell(warnings, IdColumns.doubt(samples));
        tell(warnings, ListAxes.doubt(samples));
        if (areAlone) {
            tell(warnings, FlatGlobe.doubt(samples, samples));
            tell(warnings, AttributeAxes.doubt(samples, samples));
        }
    }

    /** Looks at queries whose rows are all read. */
    public static void ofQueries(ColumnReader cells, Survey samples, Survey queries) {
        Consumer<String> warnings = cells.table.settings.warnings;
        ofFile(cells, queries);
        tell(warnings, TimeZones.doubt(samples, queries));
        if (!tell(warnings, Frames.doubt(samples, queries)) && !tell(warnings, FarQueries.doubt(samples, queries))) {
            tell(warnings, FlatGlobe.doubt(samples, queries));
        }
        if (!tell(warnings, AttributeAxes.doubt(samples, queries)) && cells.names.keys().length == 0) {
            tell(warnings, SharedKeys.doubt(samples, queries));
        }
    }

    private static void ofFile(ColumnReader cells, Survey file) {
        Consumer<String> warnings = cells.table.settings.warnings;
        tell(warnings, SummaryRows.doubt(cells));
        tell(warnings, TimeZones.doubt(file));
        tell(warnings, AngleUnits.doubt(file));
        tell(warnings, BareDates.doubt(file));
    }

    /** Looks at a value column of the samples. */
    public static void ofValues(TableReader table, Column column, ValueCollector cells) {
        if (column.isNumeric()) {
            tell(table.settings.warnings, NoDataCodes.inValues(table, column.name(), cells.numbers()));
        }
        tell(table.settings.warnings, StrayText.doubt(column, cells.firstText()));
    }

    /** Looks at how a model makes one value of several. */
    public static void ofModel(VoronoiModel model, String file, Consumer<String> warnings) {
        tell(warnings, ClassCodes.doubt(model, file));
        tell(warnings, MixedVotes.doubt(model, file));
    }

    static boolean tell(Consumer<String> warnings, @Nullable String doubt) {
        if (doubt != null) {
            warnings.accept(doubt);
        }
        return doubt != null;
    }
}
