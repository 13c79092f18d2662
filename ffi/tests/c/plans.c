/*
 * Prints the results of every method on seeded problems. The output must be the same on every
 * target. It needs nothing of a C library but puts().
 */

#include "instance.h"

int puts(const char *line);

#define SEEDS 24

static RAP_BUFFER(memory, 2 * LARGEST(RAP_AUTO_BYTES));
static instance made;
static char line[1024];
static size_t length;
static int failed;

static void add_text(const char *text)
{
    while (*text) line[length++] = *text++;
    line[length++] = ' ';
}

static void add_number(uint64_t number)
{
    char digits[17] = {0}, *first = digits + 16;
    do *--first = "0123456789abcdef"[number & 15];
    while (number >>= 4);
    add_text(first);
}

static void end_line(void)
{
    line[length - 1] = 0;
    puts(line);
    length = 0;
}

static int succeeds(rap_error error)
{
    if (error) add_text(rap_error_describe(error));
    failed |= error != RAP_OK;
    return error == RAP_OK;
}

static void add_list(const rap_solver *solver, const char *name, uint32_t list)
{
    uint32_t items[MAX_LINKS], count, i;
    add_text(name);
    if (!succeeds(rap_solver_get_list(solver, list, items, MAX_LINKS, &count))) return;
    for (i = 0; i < count; i++) add_number(items[i]);
}

static void add_bound(const rap_solver *solver)
{
    rap_lp_bound bound = RAP_LP_BOUND_INIT;
    union {
        double value;
        uint64_t bits;
    } exact;
    if (!succeeds(rap_solver_get_bound(solver, &bound))) return;
    exact.value = bound.value;
    add_number(exact.bits);
    add_number(bound.converged);
}

static void add_solve(int which, uint32_t seed)
{
    rap_options options = RAP_OPTIONS_INIT;
    rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;
    size_t bytes = sizeof memory;

    options.seed = (uint64_t)seed << 31;
    options.lp = seed / 2 % 2 ? RAP_LP_PAPER : RAP_LP_STRONG;
    options.work_limit = 20000000;
    if (seed % 2 && !succeeds(methods[which].size(&made.problem, &bytes))) return;
    if (!succeeds(methods[which].init(memory, bytes, &made.problem, &options, &solver))) return;
    if (!succeeds(rap_solver_solve(solver, &result))) return;
    add_text(rap_status_describe(result.status));
    add_number(bytes);
    add_number(result.cost);
    add_number(result.lower_bound);
    add_number(result.work);
    add_number(result.workspace_bytes);
    if (result.status == RAP_STATUS_INFEASIBLE) {
        add_list(solver, "failed", RAP_LIST_WITNESS_LINKS);
        add_list(solver, "tasks", RAP_LIST_WITNESS_TASKS);
    } else if (which == BOUND) {
        add_bound(solver);
    } else {
        add_list(solver, "plan", RAP_LIST_PLAN);
        add_list(solver, "assignment", RAP_LIST_ASSIGNMENT);
    }
}

/* A cell with a part of the links, after a few failures: its snapshot holds all its state. */
static void add_cell(uint32_t seed)
{
    unsigned char snapshot[RAP_SNAPSHOT_BYTES(MAX_TASKS, MAX_RESOURCES, MAX_LINKS, MAX_GROUPS)];
    uint32_t plan[26], count, i;
    rap_cell *cell;

    for (i = 0; i < COUNT_OF(plan); i++) plan[i] = i;
    if (!succeeds(rap_cell_init(memory, sizeof memory, &made.problem, plan, COUNT_OF(plan), &cell))) return;
    succeeds(rap_cell_fail(cell, RAP_SCENARIO_LINK, seed));
    succeeds(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, seed % 10));
    succeeds(rap_cell_fail(cell, RAP_SCENARIO_GROUP, seed % MAX_GROUPS));
    if (!succeeds(rap_cell_snapshot(cell, snapshot, sizeof snapshot, &count))) return;
    for (i = 0; i < count; i++) add_number(snapshot[i]);
}

/* Up to the largest counts, a size is exact or refused, and never wraps around. */
static int sizes_do_not_overflow(void)
{
    rap_problem problem = RAP_PROBLEM_INIT;
    uint32_t n;
    for (n = 1; n <= RAP_COUNT_LIMIT; n *= 2) {
        const uint64_t exact = RAP_AUTO_BYTES(n, n, n, n, n);
        size_t bytes = 0;
        rap_error error;
        problem.task_count = problem.resource_count = problem.link_count = n;
        problem.group_count = problem.membership_count = n;
        error = rap_auto_size(&problem, &bytes);
        if (exact > (size_t)-1 / 2 ? error != RAP_ERROR_TOO_LARGE : bytes != exact) return 0;
    }
    return 1;
}

int main(void)
{
    uint32_t seed;
    int which;
    for (seed = 0; seed < SEEDS; seed++) {
        generate(&made, seed, MAX_TASKS - seed % 3, seed % 7 == 6 ? 26 : MAX_LINKS - seed);
        for (which = 0; which < METHODS; which++) {
            add_number(seed);
            add_text(methods[which].name);
            add_solve(which, seed);
            end_line();
        }
        add_text("cell");
        add_cell(seed);
        end_line();
    }
    failed |= !sizes_do_not_overflow();
    puts(failed ? "failed" : "done");
    return failed;
}
