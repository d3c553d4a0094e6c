/** The model file, which docs/model-format.md describes. Internal to Vornet. */
@NullMarked
package org.vornet.model.file;

import org.jspecify.annotations.NullMarked;
