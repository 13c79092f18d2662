/*
 * A PLC's scan loop around a cell, served over Modbus TCP on loopback: line states come in as
 * coils, and the assignment goes out as registers (registers.h).
 *
 * Usage: modbus-server [PORT]. The default is 1502, and 0 takes any free port.
 */

#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <fcntl.h>
#include <modbus.h>
#include <netinet/in.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "rap.h"
#include "registers.h"

enum { LINKS = 24, CLIENTS = 8, CYCLE_MS = 10 };

/* Product, line, and the cost of the tooling. */
static const rap_link links[LINKS] = {
    {0, 0, 12, 0}, {0, 1, 30, 0}, {0, 2, 55, 0}, {0, 4, 70, 0}, {1, 0, 18, 0}, {1, 1, 44, 0},
    {1, 3, 26, 0}, {1, 4, 61, 0}, {2, 0, 52, 0}, {2, 1, 15, 0}, {2, 2, 21, 0}, {2, 3, 48, 0},
    {3, 1, 19, 0}, {3, 2, 40, 0}, {3, 3, 66, 0}, {3, 4, 28, 0}, {4, 0, 35, 0}, {4, 2, 11, 0},
    {4, 3, 42, 0}, {4, 4, 58, 0}, {5, 0, 64, 0}, {5, 2, 33, 0}, {5, 3, 17, 0}, {5, 4, 46, 0},
};
static const uint32_t capacities[LINES] = {2, 2, 2, 2, 2};
static const rap_problem problem = {
    .size = sizeof problem,
    .failures = RAP_FAIL_RESOURCES,
    .task_count = PRODUCTS,
    .resource_count = LINES,
    .link_count = LINKS,
    .links = links,
    .capacities = capacities,
};

static rap_cell *cell;
static modbus_t *modbus;
static modbus_mapping_t *image;
/* The clients, then the listener. A free place has the descriptor -1. */
static struct pollfd sockets[CLIENTS + 1];
static volatile sig_atomic_t is_stopping;

static void die(const char *what, const char *why)
{
    fprintf(stderr, "modbus-server: %s: %s\n", what, why);
    exit(1);
}

static void must(rap_error error)
{
    if (error) die("cell", rap_error_describe(error));
}

static void plan(void)
{
    static RAP_BUFFER(solver_memory, RAP_AUTO_BYTES(PRODUCTS, LINES, LINKS, 0, 0));
    static RAP_BUFFER(cell_memory, RAP_CELL_BYTES(PRODUCTS, LINES, LINKS, 0, 0));
    rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;
    uint32_t chosen[LINKS], count;
    must(rap_auto_init(solver_memory, sizeof solver_memory, &problem, NULL, &solver));
    must(rap_solver_solve(solver, &result));
    must(rap_solver_get_list(solver, RAP_LIST_PLAN, chosen, LINKS, &count));
    must(rap_cell_init(cell_memory, sizeof cell_memory, &problem, chosen, count, &cell));
}

/* Turns the coils that have changed since the last scan into events. */
static uint32_t read_inputs(rap_event *events)
{
    static uint8_t was_down[LINES];
    uint32_t count = 0;
    for (uint32_t line = 0; line < LINES; line++) {
        const uint8_t is_down = !image->tab_bits[COIL_LINE_RUNS + line];
        if (is_down != was_down[line]) events[count++] = (rap_event){RAP_SCENARIO_RESOURCE, line, is_down};
        was_down[line] = is_down;
    }
    return count;
}

static uint16_t line_of(uint32_t link)
{
    return link == RAP_NO_LINK ? NO_LINE : (uint16_t)links[link].resource;
}

static void write_outputs(void)
{
    uint16_t *registers = image->tab_input_registers;
    uint32_t assignment[PRODUCTS], count;
    rap_move moves[2 * PRODUCTS];
    rap_part critical[LINES];

    must(rap_cell_get_list(cell, RAP_LIST_ASSIGNMENT, assignment, PRODUCTS, &count));
    for (uint32_t i = 0; i < count; i++) registers[REGISTER_LINE_OF + i] = line_of(assignment[i]);
    must(rap_cell_get_list(cell, RAP_LIST_UNASSIGNED, NULL, 0, &count));
    registers[REGISTER_WAITING] = (uint16_t)count;

    must(rap_cell_get_moves(cell, moves, 2 * PRODUCTS, &count));
    registers[REGISTER_MOVE_COUNT] = (uint16_t)count;
    for (uint32_t i = 0; i < count; i++) {
        registers[REGISTER_MOVES + 2 * i] = (uint16_t)moves[i].task;
        registers[REGISTER_MOVES + 2 * i + 1] = line_of(moves[i].to);
    }

    must(rap_cell_find_critical(cell, RAP_FAIL_RESOURCES, critical, LINES, &count));
    memset(&image->tab_input_bits[INPUT_LINE_CRITICAL], 0, LINES);
    for (uint32_t i = 0; i < count; i++) image->tab_input_bits[INPUT_LINE_CRITICAL + critical[i].index] = 1;
}

static void scan(void)
{
    rap_event events[LINES];
    const uint32_t count = read_inputs(events);
    if (count == 0) return;
    /* All of a scan's events in one call, so that no product changes over twice. */
    must(rap_cell_apply(cell, events, count));
    write_outputs();
    image->tab_input_registers[REGISTER_CHANGES]++;
}

static void admit_client(void)
{
    const int client = accept(sockets[CLIENTS].fd, NULL, NULL);
    int place = 0;
    if (client < 0) return;
    while (place < CLIENTS && sockets[place].fd >= 0) place++;
    /* A client that never reads its replies must not hold up the scan. */
    if (place < CLIENTS && fcntl(client, F_SETFL, O_NONBLOCK) == 0) sockets[place].fd = client;
    else close(client);
}

static void answer_client(struct pollfd *client)
{
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
    modbus_set_socket(modbus, client->fd);
    const int length = modbus_receive(modbus, request);
    if (length < 0 || (length > 0 && modbus_reply(modbus, request, length, image) < 0)) {
        close(client->fd);
        client->fd = -1;
    }
}

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Requests are served between scans, so a client never sees half of a change. */
static void communicate_until(int64_t deadline)
{
    for (int64_t left; (left = deadline - milliseconds()) > 0;) {
        if (poll(sockets, CLIENTS + 1, (int)left) <= 0) continue;
        for (int i = 0; i < CLIENTS; i++)
            if (sockets[i].revents) answer_client(&sockets[i]);
        if (sockets[CLIENTS].revents) admit_client();
    }
}

static void open_port(int port)
{
    struct sockaddr_in address;
    socklen_t length = sizeof address;
    modbus = modbus_new_tcp("127.0.0.1", port);
    image = modbus_mapping_new(COILS, INPUTS, 0, REGISTERS);
    if (!modbus || !image) die("libmodbus", modbus_strerror(errno));
    /* libmodbus waits this long for the rest of a request, and after a malformed one. */
    modbus_set_byte_timeout(modbus, 0, CYCLE_MS * 1000);
    modbus_set_response_timeout(modbus, 0, CYCLE_MS * 1000);

    for (int i = 0; i <= CLIENTS; i++) sockets[i] = (struct pollfd){.fd = -1, .events = POLLIN};
    sockets[CLIENTS].fd = modbus_tcp_listen(modbus, CLIENTS);
    if (sockets[CLIENTS].fd < 0 || getsockname(sockets[CLIENTS].fd, (struct sockaddr *)&address, &length) < 0)
        die("cannot listen", modbus_strerror(errno));
    printf("listening on 127.0.0.1:%u\n", (unsigned)ntohs(address.sin_port));
    fflush(stdout);
}

static void stop(int signal_number)
{
    is_stopping = signal_number;
}

int main(int argc, char **argv)
{
    const char *argument = argc > 1 ? argv[1] : "1502";
    char *end;
    const long port = strtol(argument, &end, 10);
    if (argc > 2 || end == argument || *end || port < 0 || port > 65535)
        die("usage", "modbus-server [PORT], with a port from 0 to 65535");
    signal(SIGINT, stop);
    signal(SIGTERM, stop);

    plan();
    open_port((int)port);
    memset(&image->tab_bits[COIL_LINE_RUNS], 1, LINES);
    write_outputs();
    while (!is_stopping) {
        const int64_t deadline = milliseconds() + CYCLE_MS;
        scan();
        communicate_until(deadline);
    }
    modbus_mapping_free(image);
    modbus_free(modbus);
    return 0;
}
