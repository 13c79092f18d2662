/* A desktop as the board, to compare its plans with the target's. It measures nothing. */

#include <stdio.h>
#include <stdlib.h>

#include "board.h"

void board_write(const char *text)
{
    fputs(text, stdout);
}

void board_exit(int status)
{
    exit(status);
}

void board_start_meter(void)
{
}

void board_stop_meter(board_usage *usage)
{
    usage->instructions = usage->stack_bytes = 0;
}
