#!/usr/bin/env bash
# Starts a Spark master and two workers on loopback, from the Maven jars. It counts rounds and bytes, kills an executor
# in the middle of a solve, and runs the main class on Parquet. It needs 8 GB of memory and 10 GB of temporary disk.
# The argument is the version of Spark to run on, if not the one built against. ENBALL_JAVA_HOME names its JDK.
set -euo pipefail
cd "$(dirname "$0")/../.."
JAVA_HOME=$(bin/find-jdk)
SPARK_HOME=$(mktemp -d)
export JAVA_HOME SPARK_HOME SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=$SPARK_HOME/local
port=${ENBALL_SPARK_PORT:-17077}
master=spark://127.0.0.1:$port
vector=--add-modules=jdk.incubator.vector
daemons=()

stop() {
  if ((${#daemons[@]})); then
    kill "${daemons[@]}" 2>/dev/null || true
    wait
  fi
  rm -rf "$SPARK_HOME"
}
trap stop EXIT

mkdir "$SPARK_HOME"/{jars,conf}
touch "$SPARK_HOME/RELEASE"
cp src/spark/test/resources/log4j2.properties "$SPARK_HOME/conf"
mvn --batch-mode --quiet -Dquick -DskipTests --projects src/spark --also-make package >&2
mvn --batch-mode --quiet -Dquick ${1:+"-Dspark.version=$1"} --projects src/spark --also-make -Dmaven.main.skip compile \
  dependency:build-classpath -DexcludeGroupIds=io.enball,org.junit "-Dmdep.outputFile=$SPARK_HOME/classpath" >&2
# The last module's list is the one left, so the other modules' optional libraries stay off the cluster.
tr ':' '\0' <"$SPARK_HOME/classpath" | xargs -0 -I JAR cp JAR "$SPARK_HOME/jars"
JAVA_HOME=${ENBALL_JAVA_HOME:-$JAVA_HOME}
cp src/spark/target/enball-spark-*-all.jar "$SPARK_HOME/enball.jar"
"$JAVA_HOME/bin/jar" --create --file "$SPARK_HOME/demo.jar" -C src/spark/target/test-classes io

spark=("$JAVA_HOME/bin/java" @src/spark/test/resources/spark-jvm.args "$vector" -cp "$SPARK_HOME/conf:$SPARK_HOME/jars/*")
"${spark[@]}" -Xmx256m -Dspark.master.rest.enabled=false org.apache.spark.deploy.master.Master \
  --host 127.0.0.1 --port "$port" --webui-port 0 2>"$SPARK_HOME/master.log" &
daemons+=($!)
until (: <"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do
  kill -0 "${daemons[0]}" || { cat "$SPARK_HOME/master.log"; exit 1; }
  sleep 0.5
done
for worker in 1 2; do
  "${spark[@]}" -Xmx256m org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 --cores 1 --memory 2g \
    --work-dir "$SPARK_HOME/work$worker" "$master" 2>"$SPARK_HOME/worker$worker.log" &
  daemons+=($!)
done

submit() {
  "${spark[@]}" -Xmx1g org.apache.spark.deploy.SparkSubmit --master "$master" --executor-memory 2g \
    --conf spark.driver.host=127.0.0.1 --conf spark.ui.enabled=false "$@"
}
submit --jars "$SPARK_HOME/enball.jar" --class io.enball.spark.ClusterDemo "$SPARK_HOME/demo.jar" "$SPARK_HOME/balls" "${daemons[1]}"
submit "$SPARK_HOME/enball.jar" "$SPARK_HOME/balls" "$SPARK_HOME/result.json" --radius-column radius --id-column id
bin/enball generate balls --count 10000 --dimension 20 --out "$SPARK_HOME/balls.csv" >/dev/null
bin/enball verify "$SPARK_HOME/balls.csv" "$SPARK_HOME/result.json"
