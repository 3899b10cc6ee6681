/** The methods, the exact finish and the certificate. */
@NullMarked
package io.enball.internal.method;

import org.jspecify.annotations.NullMarked;
