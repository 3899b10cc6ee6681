# shellcheck shell=bash disable=SC2154
# Sourced by bin/enball in a checkout: keeps the build in $app as new as the sources under $root.

is_fresh() {
  [[ -f $app/built ]] &&
    [[ -z $(find "$root/pom.xml" "$root"/src/{core,io,cli}/{pom.xml,main} "$root/src/cli/archive.xml" -newer "$app/built" -print -quit) ]]
}

build_if_stale() {
  is_fresh && return
  if ! command -v mvn >/dev/null; then
    echo "enball: the first run builds with Maven, but mvn was not found. Install Maven 3.8 or later." >&2
    exit 1
  fi
  mkdir -p "$root/target"
  (
    take_lock "$root/target/launcher.lock"
    is_fresh || build
  ) </dev/null >&2
}

# Several first runs at once must make one build. The lock is a link to its holder's process number.
take_lock() {
  local holder me
  lock=$1
  me=$(exec sh -c 'echo $PPID')
  until ln -s "$me" "$lock" 2>/dev/null; do
    if holder=$(readlink "$lock"); then
      kill -0 "$holder" 2>/dev/null || rm -f "$lock"
    elif [[ ! -w ${lock%/*} ]]; then
      echo "enball: cannot build in $root/target, which is not writable."
      exit 1
    fi
    sleep 0.2
  done
  trap 'rm -f "$lock"' EXIT
}

build() {
  local log=$root/target/launcher.log started=$root/target/launcher.started
  echo "enball: building..."
  touch "$started"
  if ! (cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip --projects src/cli --also-make package) >"$log" 2>&1; then
    cat "$log"
    echo "enball: the build failed."
    exit 1
  fi
  rm -rf "$app"
  mkdir "$app"
  local archives=("$root"/src/cli/target/enball-*-bin.tar.gz) newest archive
  newest=${archives[0]}
  for archive in "${archives[@]}"; do
    [[ $archive -nt $newest ]] && newest=$archive
  done
  tar -xzf "$newest" -C "$app" --strip-components=1
  # An archive of the classes that one solve loads shortens every start. Without it all still works.
  "$JAVA_HOME/bin/java" -XX:+UseSerialGC "-XX:ArchiveClassesAtExit=$app/classes.jsa" -jar "$app"/lib/enball-cli-*.jar \
    solve - --json <<<$'x,y\n0,1.5\n2,3\n4,0' >>"$log" 2>&1 || rm -f "$app/classes.jsa"
  mv "$started" "$app/built"
}
