# shellcheck shell=bash disable=SC2154 # checks.sh sets $work.
# The checks of what every build of the C library promises, whatever its host.

header=src/CurveFit.Embedded.Native/curvefit.h
planted=(dotnet publish tests/native/Planted -c Release -o "$work/planted-library")

# watched COMPILER LIBRARY [EMULATOR...]: see watch.c. It also holds docs/embedding.md to the deepest stack.
watched() {
    local names deepest width
    names=$(grep -o 'curvefit_[a-z0-9_]*(' "$header" | tr -d '(')
    {
        echo '#include <curvefit.h>'
        echo 'void before_call(void), after_call(const char *);'
        echo '#define WATCH(f, ...) ({ before_call(); __auto_type result_ = f(__VA_ARGS__); after_call(#f); result_; })'
        awk '{ print "#define " $0 "(...) WATCH(" $0 ", __VA_ARGS__)" }' <<<"$names"
        echo "#define EVERY_CALL $(awk '{ printf "{\"%s\", 0},", $0 }' <<<"$names")"
    } >"$work/watch.h"
    $1 -O1 -w -I"$(dirname "$header")" -include "$work/watch.h" tests/native/{watch,answers,spatial,misuse,edges,hostile}.c "$2" -lm -o "$work/watch.exe" &&
        "${@:3}" "$work/watch.exe" >"$work/stack" || return
    sort -n "$work/stack"
    deepest=$(sort -n "$work/stack" | awk 'END { print $1 }')
    width=$([[ $2 == *x86-64-v4* ]] && echo "with AVX-512" || echo without)
    ((deepest <= 1024 * $(sed -n "s/^| Stack .* \([0-9]*\) KB ${width}[,.].*/\1/p" docs/embedding.md)))
}

# needs_little NM ARCHIVE: all that it needs is mem*, in libm, or among the arithmetic helpers of the Arm ABI.
needs_little() {
    local libm
    libm=$(nm -D --defined-only "$(cc -print-file-name=libm.so.6)" | awk '{ sub(/@.*/, "", $3); print $3 }')
    $1 -u "$2" | awk '$1 == "U" { print $2 }' >"$work/needs"
    grep -q memset "$work/needs" && ! grep -v '^mem\|^__aeabi_\|^_GLOBAL_OFFSET_TABLE_' "$work/needs" | grep -vxF "$libm"
}

# costs_at_most KB WITH WITHOUT: the one image has at most so much more code than the other, and 1 KB more RAM.
costs_at_most() {
    size "$2" "$3" | awk -v most="$1" 'NR == 2 { code = $1; ram = $2 + $3 } NR == 3 { code -= $1; ram -= $2 + $3 }
        END { print code, ram; exit !(code > 10000 && code <= 1024 * most && ram <= 1024) }'
}

# pays_for_one_circle KB COMPILER ARCHIVE
pays_for_one_circle() {
    local link=("$2" -O1 -I"$(dirname "$header")" "-Wl,--gc-sections" tests/native/one_circle.c "$3" -lm)
    "${link[@]}" -o "$work/with" && "${link[@]}" -DBASELINE -o "$work/without" && costs_at_most "$1" "$work/with" "$work/without"
}

# refuses_plants ANOTHER_REFUSAL PUBLISH_OPTION...
refuses_plants() {
    local refusal
    refuses "" "${planted[@]}" -p:Flaw=NEEDS_RUNTIME "${@:2}" >"$work/refusal" || return
    for refusal in "$1" 'an allocation: curvefit_allocate -> .*NewArray -> RhpNew' 'a static constructor: curvefit_read_static -> ' \
        'a runtime helper: curvefit_call_helper -> .*RhGetGcCollectionCount' 'a call through a pointer.*: curvefit_call_virtual -> .*HashOf' \
        'a catch or a finally.*: curvefit_catch -> ' 'a recursion.*: curvefit_recurse -> '; do
        grep -q "$refusal" "$work/refusal" || { cat "$work/refusal"; echo "not refused: $refusal"; return 1; }
    done
}

# handles_faults ABORTED OVERFLOWED COMMAND...: see faults.c. The first two are exit codes: 128 + n for signal n.
handles_faults() {
    local expected
    ulimit -c 0
    for expected in "unhandled $1" "handled 0" "division 0" "large-stack 0" "small-stack $2"; do
        "${@:3}" "${expected% *}"
        [[ $? == "${expected#* }" ]] || { echo "expected $expected"; return 1; }
    done
}
