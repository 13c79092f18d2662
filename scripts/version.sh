#!/bin/sh
# Prints the version, from the header, which needs no Rust to read.
awk '$1 == "#define" && $2 ~ /^RAP_VERSION_/ { printf "%s%s", dot, $3; dot = "." } END { print "" }' \
    "$(dirname "$0")/../include/rap.h"
