/** The cover's scans, which give each row to the cell of its nearest anchor. */
@NullMarked
package io.enball.internal.jobs.cells;

import org.jspecify.annotations.NullMarked;
