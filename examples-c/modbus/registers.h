/* The Modbus map of server.c. Addresses count from 0. */
#ifndef REGISTERS_H
#define REGISTERS_H

enum { PRODUCTS = 6, LINES = 5 };

/* Coils: 1 while the line runs. The plant writes them. */
enum { COIL_LINE_RUNS = 0, COILS = COIL_LINE_RUNS + LINES };

/* Discrete inputs: 1 if losing this line too would stop a product. */
enum { INPUT_LINE_CRITICAL = 0, INPUTS = INPUT_LINE_CRITICAL + LINES };

/* Input registers. */
enum {
    /* For each product, its line or NO_LINE. */
    REGISTER_LINE_OF = 0,
    /* How many products have no line. */
    REGISTER_WAITING = REGISTER_LINE_OF + PRODUCTS,
    /* Counts the changes of the coils, and wraps round. */
    REGISTER_CHANGES,
    /* The last change's moves, in the order to carry them out: a product, then its line or NO_LINE. */
    REGISTER_MOVE_COUNT,
    REGISTER_MOVES,
    REGISTERS = REGISTER_MOVES + 2 * (2 * PRODUCTS)
};

#define NO_LINE 0xffff

#endif
