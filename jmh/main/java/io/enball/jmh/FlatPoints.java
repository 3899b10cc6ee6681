package io.enball.jmh;

import com.dreizak.miniball.highdim.Miniball;
import com.dreizak.miniball.model.PointSet;
import io.enball.BallSet;

/** Points in one array, which is miniball's fastest input. */
final class FlatPoints implements PointSet {
    private final double[] values;
    private final int dimension;

    FlatPoints(double[] values, int dimension) {
        this.values = values;
        this.dimension = dimension;
    }

    FlatPoints(BallSet balls) {
        dimension = balls.dimension();
        values = new double[Math.toIntExact(balls.count() * dimension)];
        for (int i = 0; i < balls.count(); i++) {
            System.arraycopy(balls.center(i), 0, values, i * dimension, dimension);
        }
    }

    double miniballRadius() {
        return new Miniball(this).radius();
    }

    @Override
    public int size() {
        return values.length / dimension;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double coord(int i, int j) {
        return values[i * dimension + j];
    }
}
