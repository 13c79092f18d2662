#!/bin/sh
# Builds the archive that we ship: FOLDER/librap.a for a Rust TARGET, or for "host".
#
# A plain Rust static library also defines memcpy, soft-float routines and a panic handler, which
# displace a firmware's own or collide with a second Rust library. So the code is prelinked into
# one object, and every symbol but rap_* is made local.
#
#   FEATURES    cargo features, such as f32
#   OPT_LEVEL   Rust's opt-level: by default s on bare metal, and 3 elsewhere
#   CARGO_WORK  where cargo keeps its files: by default FOLDER/cargo
set -eu

[ $# -eq 2 ] || { echo "usage: $0 TARGET FOLDER" >&2; exit 2; }
root=$(cd "$(dirname "$0")/.." && pwd)
target=$1
. "$root/scripts/target.sh"
mkdir -p "$2"
folder=$(cd "$2" && pwd)
mkdir -p "${CARGO_WORK:=$folder/cargo}"
cargo_work=$(cd "$CARGO_WORK" && pwd)
case $target in
*-none-*) opt_level=${OPT_LEVEL:-s} position= ;;
*-windows-*) opt_level=${OPT_LEVEL:-3} position= ;;
*) opt_level=${OPT_LEVEL:-3} position=-fPIC ;;
esac

compile_rust() {
    CARGO_PROFILE_RELEASE_OPT_LEVEL=$opt_level CARGO_PROFILE_RELEASE_PANIC=abort \
        CARGO_PROFILE_RELEASE_LTO=fat CARGO_PROFILE_RELEASE_CODEGEN_UNITS=1 \
        CARGO_PROFILE_RELEASE_DEBUG=false \
        "$cargo" rustc --quiet --manifest-path "$root/ffi/Cargo.toml" --lib --crate-type staticlib \
        --release --no-default-features --features "${FEATURES:-}" \
        --target "$target" --target-dir "$cargo_work" $build_std
}

compile_c() {
    $cc $target_cflags $position -Os -ffreestanding -ffunction-sections \
        -Wall -Wextra -Werror -pedantic -c "$root/ffi/runtime/$1.c" -o "$1.o"
    # Otherwise ARM's linker warns every program whose enums or wchar_t differ in size from ours.
    "${cross}objcopy" --remove-section=.ARM.attributes --remove-section=.riscv.attributes "$1.o"
}

link_partly() {
    case $target in
    *-windows-*) "${cross}ld" -r "$@" ;;
    # A local symbol must not stay in a section group, which the final link may discard.
    *) $cc $target_cflags -nostdlib -r -Wl,--force-group-allocation,--build-id=none "$@" ;;
    esac
}

symbols() {
    "${cross}nm" --portability --extern-only "$@" 2>/dev/null | awk 'NF > 1 { print $1 }' | LC_ALL=C sort -u
}

# Leaves mem* and the helpers that the C compiler has to the final link, so that a program holds
# one copy of each. Only what Rust alone supplies is taken from its own helpers.
add_missing_helpers() {
    symbols --defined-only "$($cc $target_cflags -print-libgcc-file-name)" >provided
    symbols --undefined-only "$1" | LC_ALL=C comm -23 - provided |
        grep -Ev '^_?(mem(cpy|move|set|cmp)|rap_fault_hook)$' >wanted || true
    symbols --defined-only "$plain" | LC_ALL=C comm -12 - wanted >missing
    [ -s missing ] || return 0
    # shellcheck disable=SC2046
    link_partly $(sed 's/^/-u /' missing) "$plain" -o helpers.o
    "${cross}objcopy" --keep-global-symbols=missing helpers.o
    link_partly "$1" helpers.o -o helped.o
    mv helped.o "$1"
}

prelink() {
    # Link-time optimisation has put all our Rust into the first member.
    "${cross}ar" p "$plain" "$("${cross}ar" t "$plain" | grep '^rap-')" >rust.o
    "${cross}objcopy" --redefine-sym bcmp=memcmp rust.o
    # On bare metal no other object has this note, and linkers warn about the mix.
    case $target in *-none-*) "${cross}objcopy" --remove-section=.note.GNU-stack rust.o ;; esac
    for part in halt arm_memory min_max; do compile_c $part; done
    link_partly rust.o halt.o arm_memory.o min_max.o -o rap.o
    add_missing_helpers rap.o
    # Nothing unwinds, and old linkers refuse embedded bitcode and new RISC-V extensions' names.
    "${cross}objcopy" --wildcard --keep-global-symbol='rap_*' --keep-global-symbol='_rap_*' \
        --remove-section='.llvm*' --remove-section='.ARM.exidx*' --remove-section='.ARM.extab*' \
        --remove-section=.riscv.attributes --strip-debug rap.o
}

# Builds with different features share cargo's output file, so they take turns.
if command -v flock >/dev/null; then exec 9>"$cargo_work/turn" && flock 9; fi
choose_rust core
compile_rust
plain=$cargo_work/$target/release/librap.a
scratch=$(mktemp -d "$folder/prelink.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
prelink
# The default hook is a member of its own, so that any linker prefers the program's.
compile_c fault_hook
"${cross}ar" rcsD librap.a rap.o fault_hook.o
cmp -s librap.a "$folder/librap.a" || mv librap.a "$folder/librap.a"
