# shellcheck shell=bash disable=SC2154
# Sourced by bin/enball: the JVM's ahead-of-time cache of classes, which shortens every start. All works without it.

use_cache() {
  # The JVM refuses a second cache, and this one is made for the launcher's own collector.
  [[ $user_flags =~ $collector|AOT|SharedArchive|-Xshare ]] && return
  # It holds for one JDK, and for jars in one place.
  local key=$java_version$JAVA_HOME$app folder=$app/lib cache
  [[ -w $folder && $real_app != *:* ]] || folder=${XDG_CACHE_HOME:-${HOME-}/.cache}/enball
  key=${key//[^A-Za-z0-9]/}
  ((${#key} <= 200)) || key=$(cksum <<<"$key")
  cache=$folder/${key%% *}.classes.aot
  local use=-XX:SharedArchiveFile write=-XX:ArchiveClassesAtExit insist=-Xshare:on
  # It must hold no machine code: the JVM would run that on any processor that shares the folder. Recorded profiles would
  # only keep the compiler busy with what a run may not need.
  if ((java_version >= 25)); then
    use=-XX:AOTCache write=-XX:AOTCacheOutput insist=-XX:AOTMode=on
    flags+=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching -XX:-AOTRecordTraining)
  fi
  if [[ ! $cache -nt ${jars[0]} || ! $cache -nt $JAVA_HOME/lib/modules ]]; then
    make_cache "$cache" </dev/null >/dev/null 2>&1 || true
  fi
  [[ -s $cache ]] || return 0
  flags+=("$use=$cache")
  # An upgrade may leave older dates. The command deletes a cache that the JVM rejects, unless the user's flags may be why.
  [[ -e $cache.watched ]] || return 0
  [[ $user_flags == *-X* || $user_flags == *--* || $user_flags == *agent* ]] || flags+=("-Denball.cache=$cache")
}

# A failure leaves an empty file, so that it is not tried on every run.
make_cache() {
  local work java=("$JAVA_HOME/bin/java" "${flags[@]}")
  mkdir -p "${1%/*}" && work=$(mktemp -d "$1.XXXXXX") || return
  "${java[@]}" "$write=$work/cache" -cp "${jars[0]}" io.enball.cli.Rehearsal "$work" && : >"$work/watched" &&
    "${java[@]}" "$insist" "$use=$work/cache" "-Denball.cache=$work/watched" -jar "${jars[0]}" --version || : >"$work/cache"
  # The command tells a rejected cache by java.vm.info, whose words vary with the JDK. If it took this good one for
  # rejected, it has deleted the stand-in, and is never given the cache to watch.
  rm -f "$1.watched"
  [[ ! -e $work/watched ]] || mv "$work/watched" "$1.watched"
  chmod a+r "$work/cache"
  mv "$work/cache" "$1"
  rm -rf "$work"
}
