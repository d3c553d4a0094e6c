/** Vornet as a stage of Spark ML: {@link org.vornet.spark.VoronoiEstimator} and the model that it fits. */
@NullMarked
package org.vornet.spark;

import org.jspecify.annotations.NullMarked;
