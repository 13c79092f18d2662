#!/bin/sh
# Prints the figures from the images and transcripts that mk/firmware.mk has put in FOLDER, then
# checks them. A missed target is only reported. A failed check is an error.
set -eu
cd "${1:?usage: $0 FOLDER}"
cross=${CROSS:-arm-none-eabi-}

fail() {
    echo "error: $*" >&2
    exit 1
}

figure() {
    sed -n "s/^figure $1 //p" measure.txt
}

worst() {
    figure "$1" | sort -n | tail -n 1
}

# The upper one of the middle two.
median() {
    figure "$1" | sort -n | awk '{ values[NR] = $1 } END { print values[int(NR / 2) + 1] }'
}

flash() {
    printf '%d' "$(awk '$1 == ".library" { print $3 }' "$1.map")"
}

# row WHAT UNIT MEASURED [TARGET]
row() {
    [ "$3" -gt 0 ] || fail "no figure for: $1"
    verdict=
    [ -z "${4:-}" ] || if [ "$3" -le "$4" ]; then verdict=met; else verdict=MISSED; fi
    printf '%-54s %-12s %10s %9s  %s\n' "$1" "$2" "$3" "${4:-}" "$verdict" | sed 's/ *$//; s/4294967295/not proven/'
}

printf '\n%-67s %10s %9s\n' "Cortex-M4F, the worst seen unless it says median" measured target
row "reassign after one link fails, 32 tasks" instructions "$(figure reassign)" 5000
row "first robust plan, dense 16" instructions "$(worst first_plan)" 200000
row "  its buffer" bytes "$(figure first_plan_bytes)" 4096
row "proven optimum, dense 16, median of 20 seeds" instructions "$(median optimum)" 2000000
row "  its buffer" bytes "$(figure optimum_bytes)" 32768
row "longest step at the least budget, dense 16" instructions "$(figure step)" 50000
row "flash: ears, verify and cell" bytes "$(flash ears-and-cell)" 16384
row "flash: everything" bytes "$(flash everything)" 65536
row "stack" bytes "$(figure stack)" 2048
echo
row "first robust plan, dense 16, median of 20 seeds" instructions "$(median first_plan)"
row "ears to the end, dense 16" instructions "$(figure minimal_plan)"
row "proven optimum, dense 16" instructions "$(worst optimum)"
row "reassign after a second link fails, 32 tasks" instructions "$(figure reassign_short)"
row "reassign after a resource fails, 32 tasks" instructions "$(figure reassign_line)"
row "find what is critical, 32 tasks" instructions "$(figure critical)"
row "adopt, 32 tasks" instructions "$(figure adopt)"
row "snapshot, 32 tasks" instructions "$(figure snapshot)"
row "resume, 32 tasks" instructions "$(figure resume)"
row "flash: the library in controller.c with ears" bytes "$(flash controller-ears)"
echo

symbols() {
    "${cross}nm" --demangle "$1.elf"
}

instructions() {
    "${cross}objdump" --disassemble --no-show-raw-insn "$1.elf" | cut -s -f2
}

# lacks WHAT LISTER PATTERN CONTROL IMAGE...: the pattern must show in the control, and nowhere else.
lacks() {
    what=$1 lister=$2 pattern=$3 control=$4
    shift 4
    $lister "$control" | grep -Eq "$pattern" || fail "the check for $what does not see it in $control.elf"
    for image; do
        $lister "$image" >listing.txt
        ! grep -E "$pattern" listing.txt >&2 || fail "$image.elf has $what"
    done
    echo "no $what in: $*"
}

for program in controller-ears controller measure; do
    grep -v '^figure ' "$program.host.txt" >expected.txt
    grep -v '^figure ' "$program.txt" | diff -u expected.txt - || fail "$program differs from the host"
done
echo "the plans, moves and snapshots equal the host's"

lacks simplex symbols ' <?robust_assignment::(simplex|relaxation)::' everything controller-ears ears-and-cell
lacks "FPU instructions" instructions '^v[a-z]' everything controller-ears ears-and-cell
lacks "software floating point" symbols '__aeabi_(c?[df][a-z2]|u?[il]2[df])' control controller-ears ears-and-cell
lacks "formatting code" symbols 'core::fmt|printf' control controller-ears ears-and-cell controller everything
lacks heap symbols 'malloc|sbrk|__rust_alloc' control controller-ears ears-and-cell controller everything

[ "$(cat fault.txt)" = "fault hook" ] || fail "a failed bounds check did not reach the program's hook"
[ "$(cat fault-no-hook.txt)" = "hard fault" ] || fail "without a hook, a failed bounds check did not trap"
echo "a failed bounds check ends in the program's hook, or else in a trap"
