package consumer;

import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.io.BallFiles;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        try (Arena arena = Arena.ofShared()) {
            EnclosingBall ball = Enball.solve(BallFiles.read(Path.of(arguments[0]), arena));
            System.out.println(ball.status() + " " + ball.radius() + " "
                    + ball.statistics().kernel());
        }
    }
}
