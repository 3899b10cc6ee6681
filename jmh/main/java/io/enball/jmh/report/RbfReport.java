package io.enball.jmh.report;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.Rbf;
import io.enball.Solver;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;

/** How well each kind of ball tells one class of Fashion-MNIST from the rest. */
final class RbfReport {
    private static final int COLUMNS = 784, CLASSES = 10, LABEL_HEADER = 8, TRAINING = 50_000;
    private static final double NU = 0.05;

    private RbfReport() {}

    /** Each model sees one class of the first 50,000 images, and scores the other 10,000. */
    static void printAuc() throws IOException {
        Matrix images = Matrix.allocate(Element.UINT8, 60_000, COLUMNS, Arena.global());
        Workload.readImages(images);
        byte[] labels;
        try (InputStream in = new GZIPInputStream(
                Files.newInputStream(Workload.FASHION_FILE.resolveSibling("train-labels-idx1-ubyte.gz")))) {
            in.skipNBytes(LABEL_HEADER);
            labels = in.readAllBytes();
        }
        BallSet tested = images.slice(TRAINING, images.rows()).asPoints();
        Solver solver = Solver.builder().tolerance(1e-6).build();
        Map<String, Function<BallSet, double[]>> models = new LinkedHashMap<>();
        models.put("The distance from the mean", rows -> Enball.score(tested, mean(rows), 0));
        models.put(
                "The soft ball",
                rows -> Enball.score(tested, solver.solveSoft(rows, NU).center(), 0));
        models.put(
                "The trimmed ball",
                rows -> Enball.score(
                        tested,
                        solver.solveTrimmed(rows, (long) (NU * rows.count())).center(),
                        0));
        models.put(
                "The RBF ball", rows -> solver.solveRbf(rows, Rbf.scaled(), NU).score(tested));
        models.put(
                "The RBF ball at 4 times gamma",
                rows -> solver.solveRbf(rows, Rbf.scaled(4), NU).score(tested));
        Report.header("Score", "Mean AUC over the ten classes");
        models.forEach((name, model) -> Report.row(
                name,
                Figure.brief(IntStream.range(0, CLASSES)
                        .mapToDouble(own -> auc(
                                model.apply(images.asPoints()
                                        .select(IntStream.range(0, TRAINING)
                                                .filter(row -> labels[row] == own)
                                                .toArray())),
                                row -> labels[TRAINING + row] != own))
                        .average()
                        .orElseThrow())));
    }

    private static double[] mean(BallSet rows) {
        double[] mean = new double[COLUMNS];
        LongStream.range(0, rows.count())
                .mapToObj(rows::center)
                .forEach(row -> Arrays.setAll(mean, j -> mean[j] + row[j] / rows.count()));
        return mean;
    }

    /** The chance that an outlier scores higher than an inlier. */
    private static double auc(double[] scores, IntPredicate isOutlier) {
        double inliers = 0, wins = 0;
        for (int row : IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(own -> scores[own]))
                .toList()) {
            wins += isOutlier.test(row) ? inliers : 0;
            inliers += isOutlier.test(row) ? 0 : 1;
        }
        return wins / inliers / (scores.length - inliers);
    }
}
