package io.enball.cli.answer;

import io.enball.BallSet;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.BallIndex;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Space;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Each row's ball, as --assign writes it, and its distance to that ball's centre. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Assignment(int[] balls, double[] distances) {

    /** A row goes to the nearest centre whose ball holds it. {@code owners} is empty if rows have none. */
    static Assignment of(Claim cover, int[] owners, BallSet rows) {
        Space space = cover.terms().space();
        BallIndex index = new BallIndex(cover.balls(), space);
        Assignment found = new Assignment(new int[(int) rows.count()], new double[(int) rows.count()]);
        IntStream.range(0, found.balls.length).parallel().forEach(row -> {
            double[] point = rows.center(row);
            IntToDoubleFunction distance =
                    ball -> space.distance(cover.balls().get(ball).center(), point);
            int own = owners.length == 0 ? -1 : owners[row];
            found.balls[row] = index.near(point, 0)
                    .filter(ball -> ball == own || space.holds(cover.balls().get(ball), rows, row))
                    .boxed()
                    .min(Comparator.<Integer>comparingDouble(distance::applyAsDouble)
                            .thenComparing(ball -> ball != own)
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow();
            found.distances[row] = distance.applyAsDouble(found.balls[row]);
        });
        return found;
    }

    long[] sizes(int count) {
        long[] sizes = new long[count];
        Arrays.stream(balls).forEach(ball -> sizes[ball]++);
        return sizes;
    }

    void write(Dataset data, OutputFile file) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8), 1 << 16);
        Tables.writeRows(
                data,
                List.of("ball", "distance"),
                balls.length,
                row -> row,
                row -> List.of(Integer.toString(balls[row]), Double.toString(distances[row])),
                out);
        out.flush();
        file.commit();
    }
}
