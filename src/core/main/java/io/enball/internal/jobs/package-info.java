/** The questions that can be asked. Each job has its runner in a package below. */
@NullMarked
package io.enball.internal.jobs;

import org.jspecify.annotations.NullMarked;
