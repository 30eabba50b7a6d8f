# What the scripts that run checks share.

fail() { echo "FAILED: $*" >&2; exit 1; }

# usage: conda_environment FOLDER ARGUMENT...
conda_environment() {
  command -v micromamba >/dev/null || fail "this needs micromamba on PATH"
  micromamba create --yes --quiet --prefix "$1" --override-channels "${@:2}" --channel conda-forge
}

step() {
  local start=$SECONDS
  echo "== $*"
  "$@"
  echo "== $((SECONDS - start)) s"
}

# usage: run_each "CHOSEN..." KNOWN...
# Runs the function test_NAME for each chosen name, or with none for each known one.
run_each() {
  local names name start
  read -ra names <<<"${1:-${*:2}}"
  for name in "${names[@]}"; do
    declare -F "test_$name" >/dev/null || fail "there is no $name; choose from: ${*:2}"
  done
  for name in "${names[@]}"; do
    start=$SECONDS
    # In a shell of its own, so that its settings end with it.
    ("test_$name")
    echo "$name passed in $((SECONDS - start)) s"
  done
}
