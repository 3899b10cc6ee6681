/** What a run found, and how each kind of answer is shown. */
@NullMarked
package io.enball.cli.answer;

import org.jspecify.annotations.NullMarked;
