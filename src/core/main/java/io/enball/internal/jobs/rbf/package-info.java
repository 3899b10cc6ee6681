/** The soft ball in the feature space of a Gaussian kernel. It works with the dissimilarity E = 1 - K, in which nothing cancels. */
@NullMarked
package io.enball.internal.jobs.rbf;

import org.jspecify.annotations.NullMarked;
