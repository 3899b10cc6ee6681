package io.enball.spark;

import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Generated instances as DataFrames. */
final class Frames {
    private Frames() {}

    /** Local mode on loopback, with a second try for each task. Kryo with registration is the strictest serializer. */
    static SparkSession local() {
        return SparkSession.builder()
                .master("local[2,2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.kryo.registrationRequired", true)
                // Spark itself needs this, to infer the schema of a Parquet table.
                .config("spark.kryo.classesToRegister", "org.apache.spark.sql.types.ArrayType")
                .config("spark.sql.shuffle.partitions", 4)
                .getOrCreate();
    }

    /** The columns id, features and radius, in the order of the instance's rows. */
    static Dataset<Row> of(SparkSession spark, Instance instance, int partitions) {
        Kind kind = instance.kind();
        int dimension = instance.dimension();
        long seed = instance.seed();
        return spark.range(0, instance.count(), 1, partitions)
                .map(
                        (MapFunction<Long, Row>) row -> {
                            double[] center = new double[dimension];
                            return RowFactory.create(row, center, kind.row(seed, row, center));
                        },
                        Encoders.row(StructType.fromDDL("id long, features array<double>, radius double")));
    }
}
