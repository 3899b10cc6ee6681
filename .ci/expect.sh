# shellcheck shell=bash
# expect NAME PATTERN COMMAND...: the command must succeed, and its standard output must match.
expect() {
  local name=$1 pattern=$2 output
  shift 2
  if output=$("$@") && [[ $output =~ $pattern ]]; then
    echo "passed: $name"
  else
    printf 'FAILED: %s\n%s\n' "$name" "$output"
    exit 1
  fi
}
