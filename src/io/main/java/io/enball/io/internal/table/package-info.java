/** What every reader returns. */
@NullMarked
package io.enball.io.internal.table;

import org.jspecify.annotations.NullMarked;
