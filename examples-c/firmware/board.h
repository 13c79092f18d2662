/* What the programs here need from a board. board_mps2.c is QEMU's; board_host.c is a desktop. */
#ifndef BOARD_H
#define BOARD_H

#include "rap.h"

void board_write(const char *text);
void board_exit(int status);

/* Bracket a call, to learn how many instructions it ran and how much stack it used. */
typedef struct {
    uint32_t instructions, stack_bytes;
} board_usage;
void board_start_meter(void);
void board_stop_meter(board_usage *usage);

/* print.c: output without the C library. Each '#' in the text stands for the next uint32_t. */
void print(const char *text, ...);
void print_list(const char *title, const uint32_t *items, uint32_t count);

/* Stops the program unless a call gave RAP_OK. */
#define MUST(call) must(call, __LINE__)
void must(rap_error error, uint32_t line);

#endif
