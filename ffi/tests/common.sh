# shellcheck shell=sh disable=SC2034
# Shared by the test scripts, which run from the top of the checkout with a Rust target as $1.
set -eu
export LC_ALL=C

library=build/${1:-host}/librap.a
target=${1:-host}
. scripts/target.sh
warnings="-Wall -Wextra -Werror -pedantic"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

case $target in
*-none-*) bare_metal=true environment="-ffreestanding -nostdlib" ;;
"$host") bare_metal=false environment= ;;
*) bare_metal=false environment=-static ;;
esac
case $target in
thumb*) environment="$environment -T ffi/tests/board/cortex-m.ld" ;;
riscv*) environment="$environment -T ffi/tests/board/riscv.ld" ;;
*-windows-*) environment="$environment -D__USE_MINGW_ANSI_STDIO=0" ;;
esac

# link PROGRAM SOURCES_AND_ARCHIVES...: builds a C program for the target, in the scratch folder.
link() {
    program=$scratch/$1
    shift
    if $bare_metal; then set -- ffi/tests/board/start.c "$@" ffi/tests/board/memory.c -lgcc; fi
    $cc $target_cflags $environment -std=c99 $warnings -Os -Iinclude -Wl,--gc-sections,--fatal-warnings "$@" -o "$program.exe"
}

# launch PROGRAM: runs it, with its output and its exit status.
launch() {
    program=$scratch/$1.exe
    qemu="-display none -monitor none -serial none -nic none -chardev stdio,id=out -semihosting-config enable=on,chardev=out -kernel"
    case $target in
    "$host") set -- ;;
    i686-*-linux-*) set -- qemu-i386 ;;
    powerpc-*) set -- qemu-ppc ;;
    thumbv7em-*) set -- qemu-system-arm -M mps2-an386 $qemu ;;
    # The one Cortex-M0 board, with more memory than the real chip.
    thumbv6m-*) set -- qemu-system-arm -M microbit -global nrf51-soc.sram-size=262144 $qemu ;;
    riscv32*) set -- qemu-system-riscv32 -M virt -bios none $qemu ;;
    *) fail "no emulator for $target" ;;
    esac
    timeout 300 "$@" "$program" </dev/null
}

# Windows programs are built and linked, but not run.
can_launch() {
    [ "${target#*-windows-}" = "$target" ]
}

# symbols NM_ARGUMENTS...: the names alone, without the underscore that 32-bit Windows adds.
symbols() {
    "${cross}nm" --portability "$@" 2>/dev/null | awk 'NF > 1 { print $1 }' |
        if can_launch; then cat; else sed 's/^_//'; fi | sort -u
}

# expect_none WHAT: fails if standard input has any lines.
expect_none() {
    ! grep . || fail "$1"
}

run() {
    "$1"
    echo "ok $1 ($target)"
}
