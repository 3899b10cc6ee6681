package io.enball.jmh.data;

import com.dreizak.miniball.highdim.Miniball;
import com.dreizak.miniball.model.PointSet;
import io.enball.BallSet;

/** Points in one array, which is miniball's fastest input. */
public final class FlatPoints implements PointSet {
    private final double[] values;
    private final int dimension;

    public FlatPoints(double[] values, int dimension) {
        this.values = values;
        this.dimension = dimension;
    }

    public FlatPoints(BallSet balls) {
        dimension = balls.dimension();
        values = new double[Math.toIntExact(balls.count() * dimension)];
        for (int i = 0; i < balls.count(); i++) {
            System.arraycopy(balls.center(i), 0, values, i * dimension, dimension);
        }
    }

    public double miniballRadius() {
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
