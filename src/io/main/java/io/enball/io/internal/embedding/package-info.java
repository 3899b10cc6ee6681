/** Reads word vectors and bracketed lists. */
@NullMarked
package io.enball.io.internal.embedding;

import org.jspecify.annotations.NullMarked;
