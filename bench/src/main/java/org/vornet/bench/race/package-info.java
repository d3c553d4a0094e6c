/** The Java side of {@code bench/race/race.py}: Vornet and its Java peers, timed alike. */
@NullMarked
package org.vornet.bench.race;

import org.jspecify.annotations.NullMarked;
