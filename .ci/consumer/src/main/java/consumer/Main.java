package consumer;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.io.BallFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** It must compile on JDK 21 with no preview flag, although these methods have overloads that name a segment. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        BallSet read = BallFiles.read(Path.of(arguments[0]));
        int count = (int) read.count();
        ByteBuffer records = ByteBuffer.allocateDirect(24 * count).order(ByteOrder.nativeOrder());
        int[] all = new int[count];
        for (int row = 0; row < count; row++) {
            records.putDouble(read.center(row)[0]).putDouble(read.center(row)[1]).putDouble(read.radius(row));
            all[row] = row;
        }
        BallSet balls = BallSet.ofDoubles(records.position(0), 2, 24).withDoubleRadii(records.position(16), 24);
        EnclosingBall ball = Enball.solve(balls.select(all));
        System.out.println(ball.status() + " " + ball.radius() + " " + ball.statistics().kernel());
    }
}
