#!/bin/sh
# A failed bounds check ends in the fault hook, then in a trap, and never in a silent loop.
. ffi/tests/common.sh
# shellcheck disable=SC3045
ulimit -c 0

# expect_output TEXT: a board reports its trap itself; a process dies of SIGILL or SIGTRAP.
expect_output() {
    status=0
    { launch fault >"$scratch/output" || status=$?; } 2>/dev/null
    case $status in 132 | 133) echo trapped >>"$scratch/output" ;; esac
    [ "$(xargs <"$scratch/output")" = "$1" ] || fail "expected '$1', got '$(cat "$scratch/output")' and status $status"
}

a_fault_traps_by_default() {
    link fault ffi/tests/c/fault.c ffi/tests/c/instance.c "$library"
    expect_output trapped
}

the_programs_hook_comes_before_the_trap() {
    for archive in "$library" "-Wl,--whole-archive $library -Wl,--no-whole-archive"; do
        link fault -DOWN_HOOK ffi/tests/c/fault.c ffi/tests/c/instance.c $archive
        expect_output "hook trapped"
    done
}

run a_fault_traps_by_default
run the_programs_hook_comes_before_the_trap
