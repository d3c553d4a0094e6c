/** Streams batches of queries through a model, and writes or adds up the answers. */
@NullMarked
package org.vornet.cli.pipeline;

import org.jspecify.annotations.NullMarked;
