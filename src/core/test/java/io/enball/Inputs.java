package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Data and checks that the tests share. */
final class Inputs {
    private Inputs() {}

    static double[][] gaussian(int count, int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[count][dimension];
        for (double[] point : points) {
            Arrays.setAll(point, unused -> random.nextGaussian());
        }
        return points;
    }

    /** Everything in an answer that must repeat. */
    static String bits(EnclosingBall ball) {
        return ball.status() + " " + ball.radius() + " " + ball.lowerBound() + Arrays.toString(ball.center())
                + Arrays.toString(ball.support()) + Arrays.toString(ball.weights());
    }

    static void assertBrackets(EnclosingBall ball, double[][] points, EnclosingBall optimum) {
        assertThat(Arrays.stream(points).allMatch(ball::contains)).isTrue();
        assertThat(ball.lowerBound()).isLessThanOrEqualTo(optimum.radius());
        assertThat(Arrays.stream(ball.weights()).sum()).isCloseTo(1, within(1e-12));
    }

    /** Runs a main class in a fresh JVM, and returns both its streams. */
    static String runJvm(Class<?> main, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
