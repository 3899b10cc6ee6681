# shellcheck shell=bash disable=SC2154
# Sourced by bin/enball: the JVM's ahead-of-time cache of classes, which shortens every start. All works without it.

use_cache() {
  # The JVM refuses a second cache, and this one is made for the launcher's own collector.
  [[ $user_flags =~ $collector|AOT|SharedArchive|-Xshare ]] && return
  # It holds for one JDK, and for jars in one place.
  local key=$JAVA_HOME$app folder=$app/lib cache
  [[ -w $folder ]] || folder=${XDG_CACHE_HOME:-${HOME-}/.cache}/enball
  key=${key//[^A-Za-z0-9]/}
  ((${#key} <= 200)) || key=$(cksum <<<"$key")
  cache=$folder/${key%% *}.aot
  if [[ ! $cache -nt ${jars[0]} || ! $cache -nt $JAVA_HOME/lib/modules ]]; then
    make_cache "$cache" </dev/null >/dev/null 2>&1 || true
  fi
  [[ -s $cache ]] && flags+=("-XX:AOTCache=$cache")
  return 0
}

# A failure leaves an empty file, so that it is not tried on every run.
make_cache() {
  local work
  mkdir -p "${1%/*}" && work=$(mktemp -d "$1.XXXXXX") || return
  # Recorded profiles would only keep the compiler busy with what a run may not need.
  "$JAVA_HOME/bin/java" "${flags[@]}" -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining \
    "-XX:AOTCacheOutput=$work/cache" -cp "${jars[0]}" io.enball.cli.Rehearsal "$work" || : >"$work/cache"
  chmod a+r "$work/cache"
  mv "$work/cache" "$1"
  rm -rf "$work"
}
