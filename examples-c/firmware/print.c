/* Output without the C library, whose printf would bring a heap along. */

#include <stdarg.h>

#include "board.h"

static void print_number(uint32_t number)
{
    char text[11], *digit = text + sizeof text - 1;
    *digit = 0;
    do *--digit = (char)('0' + number % 10);
    while (number /= 10);
    board_write(digit);
}

void print(const char *text, ...)
{
    va_list numbers;
    va_start(numbers, text);
    for (; *text; text++) {
        const char letter[2] = {*text, 0};
        if (*text == '#') print_number(va_arg(numbers, uint32_t));
        else board_write(letter);
    }
    va_end(numbers);
}

void print_list(const char *title, const uint32_t *items, uint32_t count)
{
    board_write(title);
    for (uint32_t i = 0; i < count; i++) print(items[i] == RAP_NO_LINK ? " -" : " #", items[i]);
    board_write("\n");
}

void must(rap_error error, uint32_t line)
{
    if (error == RAP_OK) return;
    print("error # at line #\n", (uint32_t)error, line);
    board_exit(1);
}
