/* Starts the server on a free loopback port, and plays the plant and its HMI with libmodbus. */

#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <modbus.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "registers.h"

#define EXPECT(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition), exit(1)))
#define RUN(test) (test(), printf("ok %s\n", #test))

enum { CAPACITY = 2, ALL_LINES = (1 << LINES) - 1 };

static pid_t server;
static int port;
static modbus_t *plant, *hmi;
static uint16_t registers[REGISTERS];

static void kill_server(void)
{
    if (server > 0) kill(server, SIGKILL);
}

static void start_server(const char *program)
{
    int ends[2];
    EXPECT(pipe(ends) == 0 && (server = fork()) >= 0);
    if (server == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execl(program, program, "0", (char *)NULL);
        _exit(127);
    }
    atexit(kill_server);
    close(ends[1]);
    EXPECT(fscanf(fdopen(ends[0], "r"), "listening on 127.0.0.1:%d", &port) == 1);
}

static modbus_t *connect_client(void)
{
    modbus_t *client = modbus_new_tcp("127.0.0.1", port);
    EXPECT(client && modbus_set_response_timeout(client, 30, 0) == 0 && modbus_connect(client) == 0);
    return client;
}

static void read_registers(void)
{
    EXPECT(modbus_read_input_registers(hmi, 0, REGISTERS, registers) == REGISTERS);
}

static int load(const uint16_t *line_of, uint16_t line)
{
    int count = 0;
    for (int product = 0; product < PRODUCTS; product++) count += line_of[product] == line;
    return count;
}

/* Carries out the moves from `line_of`: none overfills a running line, and they end as published. */
static void check_moves(uint16_t *line_of, unsigned running)
{
    for (int i = 0; i < registers[REGISTER_MOVE_COUNT]; i++) {
        const uint16_t product = registers[REGISTER_MOVES + 2 * i], line = registers[REGISTER_MOVES + 2 * i + 1];
        EXPECT(product < PRODUCTS);
        line_of[product] = line;
        EXPECT(line == NO_LINE || (line < LINES && load(line_of, line) <= CAPACITY));
    }
    EXPECT(memcmp(line_of, &registers[REGISTER_LINE_OF], PRODUCTS * sizeof *line_of) == 0);
    for (uint16_t line = 0; line < LINES; line++) EXPECT((running >> line & 1) || load(line_of, line) == 0);
    EXPECT(registers[REGISTER_WAITING] == load(line_of, NO_LINE));
}

/* Changes the coils to a bit for each line, and waits for the scan that answers. */
static void run_lines(unsigned running)
{
    const struct timespec pause = {0, 2000000};
    const uint16_t changes = registers[REGISTER_CHANGES];
    uint16_t before[PRODUCTS];
    uint8_t coils[LINES];
    memcpy(before, &registers[REGISTER_LINE_OF], sizeof before);
    for (int line = 0; line < LINES; line++) coils[line] = running >> line & 1;
    EXPECT(modbus_write_bits(plant, COIL_LINE_RUNS, LINES, coils) == LINES);
    for (int tries = 0; registers[REGISTER_CHANGES] == changes; tries++) {
        EXPECT(tries < 15000);
        nanosleep(&pause, NULL);
        read_registers();
    }
    check_moves(before, running);
}

static void any_one_line_can_stop_and_its_return_moves_nothing(void)
{
    for (int line = 0; line < LINES; line++) {
        run_lines(ALL_LINES & ~(1u << line));
        EXPECT(registers[REGISTER_WAITING] == 0);
        run_lines(ALL_LINES);
        EXPECT(registers[REGISTER_MOVE_COUNT] == 0);
    }
}

static void a_line_is_shown_as_critical_exactly_if_losing_it_stops_a_product(void)
{
    int critical_count = 0;
    for (int first = 0; first < LINES; first++) {
        const unsigned running = ALL_LINES & ~(1u << first);
        uint8_t critical[LINES];
        run_lines(running);
        EXPECT(modbus_read_input_bits(hmi, INPUT_LINE_CRITICAL, LINES, critical) == LINES);
        for (int second = 0; second < LINES; second++) {
            if (second == first) continue;
            run_lines(running & ~(1u << second));
            EXPECT(critical[second] == (registers[REGISTER_WAITING] > 0));
            critical_count += critical[second];
        }
    }
    EXPECT(critical_count > 0);
}

static void the_cell_recovers_from_a_total_stop(void)
{
    run_lines(0);
    EXPECT(registers[REGISTER_WAITING] == PRODUCTS);
    run_lines(ALL_LINES);
    EXPECT(registers[REGISTER_WAITING] == 0 && registers[REGISTER_MOVE_COUNT] == PRODUCTS);
}

static void an_address_outside_the_map_gets_an_exception(void)
{
    EXPECT(modbus_write_bit(plant, COILS, 0) == -1 && errno == EMBXILADD);
    EXPECT(modbus_read_input_registers(hmi, 1, REGISTERS, registers) == -1 && errno == EMBXILADD);
}

static void clients_that_stall_in_a_request_or_leave_do_not_stop_the_scan(void)
{
    for (unsigned round = 0; round < 12; round++) {
        modbus_t *client = connect_client();
        EXPECT(write(modbus_get_socket(client), "\0\1\0", round % 2 * 3) >= 0);
        run_lines(ALL_LINES & ~(1u << round % LINES));
        modbus_close(client);
        modbus_free(client);
    }
}

static void the_server_ends_cleanly_when_asked(void)
{
    int status;
    EXPECT(kill(server, SIGTERM) == 0 && waitpid(server, &status, 0) == server);
    server = 0;
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

int main(int argc, char **argv)
{
    EXPECT(argc == 2);
    start_server(argv[1]);
    plant = connect_client();
    hmi = connect_client();
    read_registers();
    RUN(any_one_line_can_stop_and_its_return_moves_nothing);
    RUN(a_line_is_shown_as_critical_exactly_if_losing_it_stops_a_product);
    RUN(the_cell_recovers_from_a_total_stop);
    RUN(an_address_outside_the_map_gets_an_exception);
    RUN(clients_that_stall_in_a_request_or_leave_do_not_stop_the_scan);
    RUN(the_server_ends_cleanly_when_asked);
    return 0;
}
