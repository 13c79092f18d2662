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

# The host's command writes the manual, for every target.
cargo_target=${CARGO_TARGET_DIR:-$root/target}
build_command() {
    "$@" --quiet --release --manifest-path "$root/cli/Cargo.toml"
}
write_share() {
    mkdir -p "$(dirname "$folder/share/$1")"
    "$cargo_target/release/rap" $2 >"$folder/share/$1"
}
build_command "${CARGO:-cargo}" build
write_share man/man1/rap.1 man
write_share bash-completion/completions/rap "completions bash"
write_share zsh/site-functions/_rap "completions zsh"
write_share fish/vendor_completions.d/rap.fish "completions fish"

if [ "$target" = "$host" ]; then
    cp "$cargo_target/release/rap" "$folder/"
else
    choose_rust std,panic_abort
    build_command "$cargo" build --target "$target" --target-dir "$folder/command" $build_std \
        --config "target.$target.linker='$cc'"
    cp "$folder/command/$target/release/$command" "$folder/"
fi
