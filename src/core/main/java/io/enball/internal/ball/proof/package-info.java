/** The certificate, the best ball so far, and what counts as optimal. */
@NullMarked
package io.enball.internal.ball.proof;

import org.jspecify.annotations.NullMarked;
