package io.enball.cli;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/** The rows that --start names. They count from 0 in the file, as every command prints them. */
final class StartRows {
    private static final String ITEM = "\\d{1,15}(-\\d{1,15})?";

    private StartRows() {}

    /** A list, or else a file: of such lists, or a CSV table whose first column is named row. */
    static long[] read(String given, Dataset data) throws IOException {
        String text = given.matches("[-\\d,\\s]+")
                ? given
                : Files.readString(Path.of(given), StandardCharsets.ISO_8859_1).replaceFirst("\\A\357\273\277", "");
        List<String> items;
        try (CsvReader<CsvRecord> table = CsvReader.builder().ofCsvRecord(text)) {
            items = text.matches("(?s)row[,\\r\\n].*")
                    ? table.stream().skip(1).map(row -> row.getField(0)).toList()
                    : List.of(text.strip().split("[,\\s]+", -1));
        } catch (CsvParseException malformed) {
            throw new IllegalArgumentException("--start: " + given + " is not valid CSV", malformed);
        }
        return items.stream().flatMapToLong(item -> rows(item, data)).toArray();
    }

    private static LongStream rows(String item, Dataset data) {
        if (!item.matches(ITEM)) {
            throw new IllegalArgumentException(
                    "--start: " + Quoting.quote(item) + " is no row number, and no range such as 0-99");
        }
        long first = Long.parseLong(item.split("-", -1)[0]),
                last = Long.parseLong(item.substring(item.indexOf('-') + 1));
        if (first > last || last >= data.table().rows()) {
            throw new IllegalArgumentException("--start: " + item + " is not among the rows 0 to "
                    + (data.table().rows() - 1));
        }
        return LongStream.rangeClosed(first, last).map(row -> {
            if (data.rows().kept(row) < 0) {
                throw new IllegalArgumentException("--start: row " + row + " was left out as not valid");
            }
            return data.rows().kept(row);
        });
    }
}
