package io.enball.spark.internal.data;

import java.util.List;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.TextBasedFileFormat;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.datasources.v2.TextBasedFileScan;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Pins a DataFrame to the rows that {@code collect()} gives. Selecting from it would let Spark prune columns upstream, and that can
 * change the rows: {@code repartition} deals them out by their bytes, and a join streams its larger side.
 */
public final class Collected {
    private Collected() {}

    /** The same rows and columns, in a plan that no later operator can change. It runs no job. */
    public static Dataset<Row> pin(Dataset<?> data) {
        SparkSession session = (SparkSession) data.sparkSession();
        // A query remembers its failure, so a cancellation must not fall on the user's own.
        QueryExecution query = org.apache.spark.sql.classic.Dataset.ofRows(
                        session, data.queryExecution().commandExecuted())
                .queryExecution();
        if (isPlainScan(query.optimizedPlan())) {
            return data.toDF();
        }
        LogicalPlan scan = session.internalCreateDataFrame(new Unpruned(query), data.schema(), false)
                .logicalPlan();
        // The columns keep their identities, so that the user's own references to them still resolve.
        java.util.Iterator<Attribute> columns = CollectionConverters.asJava(
                        data.queryExecution().analyzed().output())
                .iterator();
        return org.apache.spark.sql.classic.Dataset.ofRows(
                session, scan.mapExpressions(part -> part instanceof Attribute ? columns.next() : part));
    }

    /** Whether its rows and their order are the same whichever columns are read. In CSV and JSON, those decide which rows are malformed. */
    private static boolean isPlainScan(LogicalPlan plan) {
        return switch (plan) {
            case LogicalRelation scan ->
                scan.relation() instanceof HadoopFsRelation files
                        && !(files.fileFormat() instanceof TextBasedFileFormat);
            case DataSourceV2ScanRelation scan -> !(scan.scan() instanceof TextBasedFileScan);
            default ->
                (plan instanceof LeafNode || plan instanceof Project || plan instanceof Filter || plan instanceof Union)
                        && CollectionConverters.asJava(plan.children()).stream().allMatch(Collected::isPlainScan);
        };
    }

    /** All the columns of a query. It is planned on first use, since adaptive planning runs the shuffles upstream. */
    private static final class Unpruned extends RDD<InternalRow> {
        private static final long serialVersionUID = 1;

        /** Only the driver plans. */
        private final transient QueryExecution query;

        Unpruned(QueryExecution query) {
            super(query.sparkSession().sparkContext(), seqOf(List.of()), ClassTag.apply(InternalRow.class));
            this.query = query;
        }

        private static Seq<Dependency<?>> seqOf(List<Dependency<?>> dependencies) {
            return CollectionConverters.asScala(dependencies).toSeq();
        }

        @Override
        public Seq<Dependency<?>> getDependencies() {
            return seqOf(List.of(new OneToOneDependency<>(query.toRdd())));
        }

        private RDD<InternalRow> planned() {
            return firstParent(ClassTag.apply(InternalRow.class));
        }

        @Override
        public Partition[] getPartitions() {
            return planned().partitions();
        }

        @Override
        public Iterator<InternalRow> compute(Partition partition, TaskContext task) {
            return planned().iterator(partition, task);
        }
    }
}
