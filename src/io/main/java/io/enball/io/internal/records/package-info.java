/** Reads files of typed records: Parquet, and JSON objects. */
@NullMarked
package io.enball.io.internal.records;

import org.jspecify.annotations.NullMarked;
