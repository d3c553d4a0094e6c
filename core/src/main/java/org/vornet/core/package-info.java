/**
 * The function itself: the {@link org.vornet.core.Network network} of Wu and Xiu, the {@link
 * org.vornet.core.Distances exact comparison} that decides its neurons, and the {@link org.vornet.core.TieRule rules}
 * that turn members into a value.
 */
@NullMarked
package org.vornet.core;

import org.jspecify.annotations.NullMarked;
