# shellcheck shell=bash
# Sourced by the scripts beside it: builds a module if it is stale, and runs it.

root=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)

# asks_for_help ARGUMENT...
asks_for_help() {
  local argument
  for argument; do
    [[ $argument == -h || $argument == --help ]] && return 0
  done
  return 1
}

# need COMMAND WHAT
need() {
  command -v "$1" >/dev/null || { echo "This needs $2, and '$1' was not found." >&2; exit 2; }
}

# is_stale STAMP: whether the last build is missing, or older than a source.
is_stale() {
  [[ ! -f $1 || ! -f $root/plugin/target/wcoj-plugin.jar ]] ||
    [[ -n $(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$1" -print -quit) ]]
}

# launch MODULE MAIN_CLASS ARGUMENT...
launch() {
  local module=$1 main=$2 java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  local target=$root/$module/target
  shift 2
  need "$java" "Java 17 or newer"
  if is_stale "$target/built"; then
    need mvn "Maven 3.8 or newer"
    echo "Building. The first time, Maven also fetches Neo4j, which can take a few minutes." >&2
    mkdir -p "$target"
    if ! (cd "$root" && mvn --batch-mode --no-transfer-progress -Dquick -DskipTests -pl "$module" -am package 2>&1) |
      tee "$target/build.log" | awk '/^\[INFO\] Building wcoj/ { print "  " $3; fflush() }' >&2; then
      tail -n 40 "$target/build.log" >&2
      echo "The build failed. Its log is $target/build.log." >&2
      exit 2
    fi
    touch "$target/built"
  fi
  # shellcheck disable=SC2086  # JAVA_OPTS holds several options.
  exec "$java" -XX:MaxRAMPercentage=50 \
    --add-opens=java.base/{java.nio,java.io,sun.nio.ch,java.util.concurrent.atomic}=ALL-UNNAMED \
    -Dwcoj.plugin="$root/plugin/target/wcoj-plugin.jar" ${JAVA_OPTS:-} \
    -cp "$target/classes:$(<"$target/classpath")" "$main" "$@"
}
