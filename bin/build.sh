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

# Several first runs at once must make one build. The lock is a folder, in which its holder counts the seconds. A
# process number would prove nothing, since numbers are reused and containers have their own.
take_lock() {
  local beat last='' still=0 told=''
  lock=$1
  until mkdir "$lock" 2>/dev/null; do
    [[ -w ${lock%/*} ]] || cannot_lock
    [[ $told ]] || echo "enball: waiting for another build, which holds $lock"
    told=yes
    beat=$(cat "$lock/beat" 2>/dev/null) || beat=''
    [[ $beat == "$last" ]] && still=$((still + 1)) || still=0
    last=$beat
    ((still != 40)) || rm -rf "$lock"
    ((still < 60)) || cannot_lock
    sleep 0.2
  done
  local holder count=0
  holder=$(exec sh -c 'echo $PPID')
  while kill -0 "$holder" && echo "$holder $((count += 1))" >"$lock/beat"; do sleep 1; done >/dev/null 2>&1 &
  heart=$!
  trap 'kill "$heart" 2>/dev/null; rm -rf "$lock"' EXIT
}

cannot_lock() {
  echo "enball: cannot build in ${lock%/*}, which is not writable."
  exit 1
}

build() {
  local log=$root/target/launcher.log started=$root/target/launcher.started
  JAVA_HOME=$("$root/bin/find-jdk") || exit 1
  echo "enball: building..."
  touch "$started"
  local sources=$root
  if [[ $root == *:* ]]; then
    # Maven would split its class paths at the colon.
    sources=$(mktemp -d)
    tar -C "$root" --exclude=target --exclude=.git -cf - . | tar -C "$sources" -xf -
  fi
  if ! (cd "$sources" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip --projects src/cli --also-make package) >"$log" 2>&1; then
    cat "$log"
    [[ $sources == "$root" ]] || rm -rf "$sources"
    echo "enball: the build failed."
    exit 1
  fi
  rm -rf "$app"
  mkdir "$app"
  local archives=("$sources"/src/cli/target/enball-*-bin.tar.gz) newest archive
  newest=${archives[0]}
  for archive in "${archives[@]}"; do
    [[ $archive -nt $newest ]] && newest=$archive
  done
  tar -xzf "$newest" -C "$app" --strip-components=1
  [[ $sources == "$root" ]] || rm -rf "$sources"
  mv "$started" "$app/built"
}
