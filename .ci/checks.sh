# shellcheck shell=bash
# Shared by the scripts that .ci/run calls. They run from the root of the checkout.
set -uo pipefail

work=${CURVEFIT_WORK:-$(mktemp -d)}
# shellcheck disable=SC2034 # The scripts that source this use it.
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
log=$work/log-$$
touch "$work/tally"

# Adds to the totals: passed, failed, skipped.
tally() {
    echo "$1 $2 ${3:-0}" >>"$work/tally"
}

# check NAME COMMAND...: runs the command, and shows its output only if it fails.
check() {
    local name=$1 start=$SECONDS
    shift
    if ("$@") >"$log" 2>&1 </dev/null; then
        echo "ok      $name ($((SECONDS - start)) s)"
        tally 1 0
    else
        tail -n 60 "$log"
        echo "FAILED  $name"
        tally 0 1
    fi
}

skip() {
    echo "skipped $1"
    tally 0 0 1
}

# prints TEXT COMMAND...: the command must succeed, and its output must hold the text.
prints() {
    local output
    output=$("${@:2}") || return
    echo "$output"
    [[ $output == *"$1"* ]]
}

# refuses TEXT COMMAND...: the command must fail, and its output must hold the text.
refuses() {
    local output
    ! output=$("${@:2}" 2>&1) && echo "$output" && [[ $output == *"$1"* ]]
}

cpu_runs() {
    /lib64/ld-linux-x86-64.so.2 --help | grep -q "$1 (supported"
}

# Prints the totals, and fails if anything did.
finish() {
    awk '{ p += $1; f += $2; s += $3 } END { if (s) print s " skipped"; print p " passed, " f " failed"; exit f > 0 }' "$work/tally"
}
