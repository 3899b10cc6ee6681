/** What every job has: its settings, its clock and counters, and the ordinary ball. */
@NullMarked
package io.enball.internal.jobs.common;

import org.jspecify.annotations.NullMarked;
