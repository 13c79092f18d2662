#!/bin/sh
# Adds what else a TARGET's package has to the FOLDER that holds its librap.a: on a target with an
# operating system, the shared library and the command. COMMAND=no leaves the command out.
set -eu

[ $# -eq 2 ] || { echo "usage: $0 TARGET FOLDER" >&2; exit 2; }
root=$(cd "$(dirname "$0")/.." && pwd)
target=$1 folder=$2
. "$root/scripts/target.sh"

link_shared() {
    $cc $target_cflags -shared -Wl,--whole-archive "$folder/librap.a" -Wl,--no-whole-archive "$@"
}

case $target in
*-none-*) exit 0 ;;
*-windows-*)
    link_shared -static-libgcc -o "$folder/rap.dll" -Wl,--out-implib,"$folder/librap.dll.a"
    command=rap.exe
    ;;
*)
    # The ABI only grows, so the soname never changes.
    link_shared -o "$folder/librap.so.1" -Wl,-soname,librap.so.1,--no-undefined
    command=rap
    ;;
esac

rm -rf "${folder:?}/$command" "$folder/share"
[ "${COMMAND:-yes}" != no ] || exit 0

# A standard library that cargo compiles from source lacks MinGW's two start-up objects.
compile_startup_objects() {
    sources=$(${RUSTC:-rustc} --print sysroot)/lib/rustlib/src/rust/library/rtstartup
    for object in rsbegin rsend; do
        ${RUSTC:-rustc} --target "$target" --emit obj "$sources/$object.rs" -o "$work/$object.o"
    done
}

write_share() {
    mkdir -p "$(dirname "$folder/share/$1")"
    "$host_command" $2 >"$folder/share/$1"
}

# The host's command writes the manual, for every target.
host_command=${CARGO_TARGET_DIR:-$root/target}/release/rap
"${CARGO:-cargo}" build --quiet --release --manifest-path "$root/cli/Cargo.toml"
write_share man/man1/rap.1 man
write_share bash-completion/completions/rap "completions bash"
write_share zsh/site-functions/_rap "completions zsh"
write_share fish/vendor_completions.d/rap.fish "completions fish"

if [ "$target" = "$host" ]; then
    cp "$host_command" "$folder/"
else
    mkdir -p "$folder/command"
    work=$(cd "$folder/command" && pwd)
    choose_rust std,panic_abort
    if [ -n "$build_std" ] && [ $command = rap.exe ]; then compile_startup_objects; fi
    "$cargo" rustc --quiet --release --manifest-path "$root/cli/Cargo.toml" --bin rap $build_std \
        --target "$target" --target-dir "$work" --config "target.$target.linker='$cc'" -- -L "$work"
    cp "$work/$target/release/$command" "$folder/"
fi
