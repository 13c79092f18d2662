#!/bin/sh
# The examples in docs/c-api.md compile, and print what the page says.
. ffi/tests/common.sh

# expect_example LANGUAGE COMPILER...
expect_example() {
    source=$scratch/example.$1
    {
        echo '#include <stdio.h>'
        if [ "$1" = c ]; then echo '#include "rap.h"'; else echo '#include "rap.hpp"'; fi
        echo 'int main(void) {'
        sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" docs/c-api.md | sed '1d; $d'
        echo 'return 0; }'
    } >"$source"
    shift
    "$@" $warnings -Iinclude "$source" "$library" -o "$scratch/example"
    printed=$("$scratch/example")
    grep -qF "It prints \`$printed\`" docs/c-api.md || fail "the example prints: $printed"
}

the_manuals_examples_print_what_it_says() {
    expect_example c gcc -std=c89
    expect_example cpp g++ -std=c++98
}

run the_manuals_examples_print_what_it_says
