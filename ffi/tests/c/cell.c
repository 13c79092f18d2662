/* The cell through the C API: a day in its life, then every misuse, which must change nothing. */

#include <string.h>

#include "expect.h"
#include "instance.h"

#define AT(pointer, offset) ((void *)((char *)(pointer) + (offset)))
#define NONE RAP_NO_LINK

/* Two tasks on a chain of three resources. Links 4 and 5 lead to a fourth, and are not planned. */
static const rap_link chain[] = {{0, 0, 1, 0}, {0, 1, 1, 0}, {1, 1, 1, 0},
                                 {1, 2, 1, 0}, {0, 3, 9, 0}, {1, 3, 5, 0}};
static const rap_membership members[] = {{0, 3}};
static const uint32_t plan[] = {0, 1, 2, 3}, start[] = {0, 2};
#define SNAPSHOT_BYTES ((uint32_t)RAP_SNAPSHOT_BYTES(2, 4, 6, 1))

static RAP_BUFFER(memory, LARGEST(RAP_CELL_BYTES));
static RAP_BUFFER(spare, LARGEST(RAP_CELL_BYTES));
static RAP_BUFFER(solver_memory, LARGEST(RAP_AUTO_BYTES));
static rap_problem problem = RAP_PROBLEM_INIT;
static rap_cell *cell;

/* The outputs that refused calls are given. */
static struct outputs {
    rap_cell *cell;
    size_t bytes;
    uint32_t count, items[16];
    rap_move moves[4];
    rap_part parts[8];
} out;

static void start_cell(void)
{
    problem.failures = RAP_FAIL_RESOURCES;
    problem.task_count = 2;
    problem.resource_count = 4;
    problem.link_count = 6;
    problem.group_count = problem.membership_count = 1;
    problem.links = chain;
    problem.memberships = members;
    OK(rap_cell_init(memory, sizeof memory, &problem, plan, 4, &cell));
    OK(rap_cell_assign(cell, start, 2));
}

static rap_solver *rehardening(int which)
{
    rap_solver *solver;
    OK(methods[which].init(solver_memory, sizeof solver_memory, &problem, NULL, &solver));
    OK(rap_cell_reharden(cell, solver));
    return solver;
}

static void finish(rap_solver *solver)
{
    uint32_t finished = 0;
    while (!finished) OK(rap_solver_step(solver, 100, &finished));
}

/* Whether a list has `count` items, which begin with `first` and `second`. */
static int list_is(uint32_t list, uint32_t count, uint32_t first, uint32_t second)
{
    uint32_t items[6] = {0}, found, counted;
    OK(rap_cell_get_list(cell, list, items, 6, &found));
    OK(rap_cell_get_list(cell, list, NULL, 0, &counted));
    return found == count && counted == count && items[0] == first && items[1] == second;
}

static void a_failure_is_answered_by_moves_from_the_free_end(void)
{
    static const rap_move expected[] = {{0, 0, NONE}, {1, 2, 3}, {0, NONE, 1}};
    start_cell();
    OK(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, 0));
    OK(rap_cell_get_moves(cell, out.moves, 4, &out.count));
    EXPECT(out.count == 3 && memcmp(out.moves, expected, sizeof expected) == 0);
    EXPECT(list_is(RAP_LIST_ASSIGNMENT, 2, 1, 3) && list_is(RAP_LIST_UNASSIGNED, 0, 0, 0));
    OK(rap_cell_restore(cell, RAP_SCENARIO_RESOURCE, 0));
    OK(rap_cell_get_moves(cell, NULL, 0, &out.count));
    EXPECT(out.count == 0 && list_is(RAP_LIST_ASSIGNMENT, 2, 1, 3));
}

static void failures_beyond_the_plan_leave_a_task_waiting_with_a_witness(void)
{
    static const rap_event events[] = {{RAP_SCENARIO_GROUP, 0, 1}, {RAP_SCENARIO_LINK, 0, 7}};
    static const rap_part failed[] = {{RAP_SCENARIO_LINK, 0}, {RAP_SCENARIO_GROUP, 0}};
    start_cell();
    OK(rap_cell_apply(cell, events, 2));
    EXPECT(list_is(RAP_LIST_ASSIGNMENT, 2, NONE, 2) && list_is(RAP_LIST_UNASSIGNED, 1, 0, 0));
    EXPECT(list_is(RAP_LIST_WITNESS_LINKS, 2, 0, 3) && list_is(RAP_LIST_WITNESS_TASKS, 2, 0, 1));
    EXPECT(list_is(RAP_LIST_WITNESS_RESOURCES, 1, 1, 0));
    OK(rap_cell_get_failed(cell, out.parts, 8, &out.count));
    EXPECT(out.count == 2 && memcmp(out.parts, failed, sizeof failed) == 0);
}

static void critical_parts_are_listed_by_kind(void)
{
    static const rap_part all[] = {{RAP_SCENARIO_LINK, 1}, {RAP_SCENARIO_LINK, 3}, {RAP_SCENARIO_RESOURCE, 1},
                                   {RAP_SCENARIO_RESOURCE, 2}, {RAP_SCENARIO_GROUP, 0}};
    const uint32_t kinds = RAP_FAIL_LINKS | RAP_FAIL_RESOURCES | RAP_FAIL_GROUPS;
    start_cell();
    OK(rap_cell_find_critical(cell, kinds, NULL, 0, &out.count));
    EXPECT(out.count == 0);
    OK(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, 0));
    OK(rap_cell_find_critical(cell, kinds, out.parts, 8, &out.count));
    EXPECT(out.count == 5 && memcmp(out.parts, all, sizeof all) == 0);
    OK(rap_cell_find_critical(cell, 0, out.parts, 8, &out.count));
    EXPECT(out.count == 2 && memcmp(out.parts, all + 2, 2 * sizeof all[0]) == 0);
}

static void every_method_rehardens_and_a_stale_plan_is_refused(void)
{
    int which;
    for (which = 0; which < METHODS; which++) {
        rap_solver *solver;
        start_cell();
        OK(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, 0));
        solver = rehardening(which);
        EXPECT_CODE(RAP_ERROR_NO_PLAN, rap_cell_adopt(cell, solver));
        EXPECT_CODE(RAP_ERROR_NO_PLAN, rap_cell_get_additions(cell, solver, NULL, 0, &out.count));
        OK(rap_cell_fail(cell, RAP_SCENARIO_LINK, 5));
        finish(solver);
        EXPECT_CODE(RAP_ERROR_STALE, rap_cell_adopt(cell, solver));
        EXPECT_CODE(RAP_ERROR_STALE, rap_cell_get_additions(cell, solver, NULL, 0, &out.count));
        OK(rap_cell_restore(cell, RAP_SCENARIO_LINK, 5));
        /* With resource 1 gone as well, task 0 has no other link than 4. */
        OK(rap_cell_get_additions(cell, solver, out.items, 6, &out.count));
        EXPECT(out.count == 1 && out.items[0] == 4);
        OK(rap_cell_adopt(cell, solver));
        OK(rap_cell_find_critical(cell, 0, NULL, 0, &out.count));
        EXPECT(out.count == 0 && list_is(RAP_LIST_PLAN, 5, 0, 1));
    }
}

static void the_queried_sizes_are_the_macros_and_a_snapshot_fits_in_them(void)
{
    static unsigned char stored[1 + RAP_SNAPSHOT_BYTES(MAX_TASKS, MAX_RESOURCES, MAX_LINKS, MAX_GROUPS)];
    static instance made;
    const rap_problem *p = &made.problem;
    uint32_t seed, length;
    for (seed = 0; seed < 50; seed++) {
        size_t bytes;
        void *exact;
        generate(&made, seed, 1 + seed % MAX_TASKS, 30 + seed);
        OK(rap_cell_size(p, &bytes));
        EXPECT(bytes == RAP_CELL_BYTES(p->task_count, p->resource_count, p->link_count, p->group_count,
                                       p->membership_count));
        exact = malloc(bytes);
        EXPECT_CODE(RAP_ERROR_BUFFER_TOO_SMALL, rap_cell_init(exact, bytes - 1, p, plan, 4, &cell));
        OK(rap_cell_init(exact, bytes, p, plan, 4, &cell));
        OK(rap_cell_fail(cell, RAP_SCENARIO_GROUP, seed % MAX_GROUPS));
        OK(rap_cell_snapshot(cell, stored + 1, sizeof stored - 1, &length));
        EXPECT(length == RAP_SNAPSHOT_BYTES(p->task_count, p->resource_count, p->link_count, p->group_count));
        OK(rap_cell_resume(cell, stored + 1, length));
        OK(rap_cell_find_critical(cell, RAP_FAIL_LINKS | RAP_FAIL_GROUPS, NULL, 0, &out.count));
        free(exact);
    }
}

static void a_snapshot_resumes_in_another_buffer(void)
{
    unsigned char stored[SNAPSHOT_BYTES];
    start_cell();
    OK(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, 0));
    OK(rap_cell_snapshot(cell, stored, sizeof stored, &out.count));
    OK(rap_cell_init(spare, sizeof spare, &problem, NULL, 0, &cell));
    EXPECT(list_is(RAP_LIST_ASSIGNMENT, 2, NONE, NONE));
    OK(rap_cell_resume(cell, stored, sizeof stored));
    EXPECT(list_is(RAP_LIST_ASSIGNMENT, 2, 1, 3) && list_is(RAP_LIST_PLAN, 4, 0, 1));
}

static void expect_every_call(rap_error error, rap_cell *handle, rap_solver *solver)
{
    EXPECT_CODE(error, rap_cell_assign(handle, start, 2));
    EXPECT_CODE(error, rap_cell_apply(handle, NULL, 0));
    EXPECT_CODE(error, rap_cell_fail(handle, RAP_SCENARIO_LINK, 0));
    EXPECT_CODE(error, rap_cell_restore(handle, RAP_SCENARIO_LINK, 0));
    EXPECT_CODE(error, rap_cell_get_list(handle, RAP_LIST_PLAN, out.items, 6, &out.count));
    EXPECT_CODE(error, rap_cell_get_moves(handle, out.moves, 4, &out.count));
    EXPECT_CODE(error, rap_cell_get_failed(handle, out.parts, 8, &out.count));
    EXPECT_CODE(error, rap_cell_find_critical(handle, 0, out.parts, 8, &out.count));
    EXPECT_CODE(error, rap_cell_reharden(handle, solver));
    EXPECT_CODE(error, rap_cell_get_additions(handle, solver, out.items, 6, &out.count));
    EXPECT_CODE(error, rap_cell_adopt(handle, solver));
    EXPECT_CODE(error, rap_cell_snapshot(handle, out.items, sizeof out.items, &out.count));
    EXPECT_CODE(error, rap_cell_resume(handle, out.items, sizeof out.items));
}

static void bad_handles_are_refused(void)
{
    rap_solver *solver = rehardening(EARS);
    expect_every_call(RAP_ERROR_NULL, NULL, solver);
    expect_every_call(RAP_ERROR_MISALIGNED, (rap_cell *)AT(cell, 4), solver);
    expect_every_call(RAP_ERROR_HANDLE, (rap_cell *)solver, solver);
    memcpy(spare, memory, sizeof spare);
    expect_every_call(RAP_ERROR_HANDLE, (rap_cell *)spare, solver);
    memset(spare, 0, sizeof spare);
    expect_every_call(RAP_ERROR_HANDLE, (rap_cell *)spare, solver);
    EXPECT_CODE(RAP_ERROR_HANDLE, rap_solver_step((rap_solver *)cell, 1, &out.count));
    EXPECT_CODE(RAP_ERROR_HANDLE, rap_cell_reharden(cell, (rap_solver *)cell));
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_adopt(cell, NULL));
}

static void bad_pointers_are_refused(void)
{
    rap_solver *solver = rehardening(EARS);
    void *inside = AT(memory, 1024);
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_size(NULL, &out.bytes));
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_init(memory, sizeof memory, &problem, NULL, 4, &out.cell));
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_apply(cell, NULL, 1));
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_resume(cell, NULL, 64));
    EXPECT_CODE(RAP_ERROR_NULL, rap_cell_get_moves(cell, out.moves, 4, NULL));
    EXPECT_CODE(RAP_ERROR_MISALIGNED, rap_cell_init(AT(memory, 4), 4096, &problem, plan, 4, &out.cell));
    EXPECT_CODE(RAP_ERROR_MISALIGNED, rap_cell_get_moves(cell, (rap_move *)AT(out.moves, 2), 3, &out.count));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_init(memory, sizeof memory, &problem, (uint32_t *)inside, 1, &out.cell));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_apply(cell, (rap_event *)inside, 1));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_assign(cell, (uint32_t *)inside, 1));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_snapshot(cell, inside, 64, &out.count));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_resume(cell, inside, 64));
    EXPECT_CODE(RAP_ERROR_OVERLAP, rap_cell_find_critical(cell, 0, (rap_part *)inside, 8, &out.count));
    EXPECT_CODE(RAP_ERROR_OVERLAP,
                rap_cell_get_additions(cell, solver, (uint32_t *)AT(solver, 1024), 6, &out.count));
}

static void short_outputs_are_refused(void)
{
    EXPECT_CODE(RAP_ERROR_OUTPUT_TOO_SMALL, rap_cell_get_list(cell, RAP_LIST_PLAN, out.items, 3, &out.count));
    EXPECT_CODE(RAP_ERROR_OUTPUT_TOO_SMALL, rap_cell_get_moves(cell, out.moves, 2, &out.count));
    EXPECT_CODE(RAP_ERROR_OUTPUT_TOO_SMALL, rap_cell_get_failed(cell, out.parts, 0, &out.count));
    EXPECT_CODE(RAP_ERROR_OUTPUT_TOO_SMALL, rap_cell_find_critical(cell, 0, out.parts, 1, &out.count));
    EXPECT_CODE(RAP_ERROR_OUTPUT_TOO_SMALL, rap_cell_snapshot(cell, out.items, SNAPSHOT_BYTES - 1, &out.count));
}

static void bad_numbers_are_refused(void)
{
    static const rap_event half_bad[] = {{RAP_SCENARIO_LINK, 1, 1}, {RAP_SCENARIO_GROUP, 1, 1}};
    static const uint32_t stray[] = {6};
    EXPECT_CODE(RAP_ERROR_UNKNOWN_EVENT, rap_cell_apply(cell, half_bad, 2));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_EVENT, rap_cell_fail(cell, RAP_SCENARIO_NONE, 0));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_EVENT, rap_cell_fail(cell, RAP_FAIL_LINKS | RAP_FAIL_RESOURCES, 0));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_EVENT, rap_cell_fail(cell, RAP_SCENARIO_LINK, NONE));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_EVENT, rap_cell_restore(cell, RAP_SCENARIO_RESOURCE, 4));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_LINK, rap_cell_init(memory, sizeof memory, &problem, stray, 1, &out.cell));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_LINK, rap_cell_assign(cell, stray, 1));
    EXPECT_CODE(RAP_ERROR_BAD_ASSIGNMENT, rap_cell_assign(cell, start, 2));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_CONSTANT, rap_cell_get_list(cell, 99, out.items, 6, &out.count));
    EXPECT_CODE(RAP_ERROR_UNKNOWN_CONSTANT, rap_cell_find_critical(cell, 8, out.parts, 8, &out.count));
}

static void calls_out_of_order_are_refused(void)
{
    rap_problem other = problem;
    rap_solver *solver = rehardening(EARS);
    EXPECT_CODE(RAP_ERROR_NO_WITNESS, rap_cell_get_list(cell, RAP_LIST_WITNESS_TASKS, out.items, 6, &out.count));
    EXPECT_CODE(RAP_ERROR_ALREADY_STARTED, rap_cell_reharden(cell, solver));
    OK(rap_ears_init(solver_memory, sizeof solver_memory, &problem, NULL, &solver));
    finish(solver);
    EXPECT_CODE(RAP_ERROR_ALREADY_STARTED, rap_cell_reharden(cell, solver));
    EXPECT_CODE(RAP_ERROR_STALE, rap_cell_adopt(cell, solver));
    other.link_count = 5;
    OK(rap_ears_init(solver_memory, sizeof solver_memory, &other, NULL, &solver));
    EXPECT_CODE(RAP_ERROR_OTHER_PROBLEM, rap_cell_reharden(cell, solver));
}

static void bad_snapshots_are_refused(void)
{
    unsigned char stored[SNAPSHOT_BYTES];
    rap_problem other = problem;
    rap_cell *foreign;
    uint32_t length, i;
    OK(rap_cell_snapshot(cell, stored, sizeof stored, &length));
    for (i = 0; i < length; i++) EXPECT_CODE(RAP_ERROR_SNAPSHOT_TORN, rap_cell_resume(cell, stored, i));
    stored[length - 5] ^= 1;
    EXPECT_CODE(RAP_ERROR_SNAPSHOT_DAMAGED, rap_cell_resume(cell, stored, length));
    other.failures = RAP_FAIL_LINKS;
    OK(rap_cell_init(spare, sizeof spare, &other, plan, 4, &foreign));
    OK(rap_cell_snapshot(foreign, stored, sizeof stored, &length));
    EXPECT_CODE(RAP_ERROR_SNAPSHOT_FOREIGN, rap_cell_resume(cell, stored, length));
}

/* Runs a test of misuse beside a live cell, whose state and outputs it must leave alone. */
static void misuse(void (*test)(void), const char *name)
{
    unsigned char before[SNAPSHOT_BYTES], after[SNAPSHOT_BYTES];
    struct outputs unwritten;
    uint32_t count;
    start_cell();
    OK(rap_cell_fail(cell, RAP_SCENARIO_RESOURCE, 0));
    OK(rap_cell_snapshot(cell, before, sizeof before, &count));
    memset(&out, 0xab, sizeof out);
    memset(&unwritten, 0xab, sizeof unwritten);
    test();
    EXPECT(memcmp(&out, &unwritten, sizeof out) == 0);
    OK(rap_cell_snapshot(cell, after, sizeof after, &count));
    OK(rap_cell_get_moves(cell, NULL, 0, &count));
    EXPECT(count == 3 && memcmp(before, after, sizeof before) == 0);
    printf("ok %s\n", name);
}
#define MISUSE(test) misuse(test, #test)

int main(void)
{
    RUN(a_failure_is_answered_by_moves_from_the_free_end);
    RUN(failures_beyond_the_plan_leave_a_task_waiting_with_a_witness);
    RUN(critical_parts_are_listed_by_kind);
    RUN(every_method_rehardens_and_a_stale_plan_is_refused);
    RUN(the_queried_sizes_are_the_macros_and_a_snapshot_fits_in_them);
    RUN(a_snapshot_resumes_in_another_buffer);
    MISUSE(bad_handles_are_refused);
    MISUSE(bad_pointers_are_refused);
    MISUSE(short_outputs_are_refused);
    MISUSE(bad_numbers_are_refused);
    MISUSE(calls_out_of_order_are_refused);
    MISUSE(bad_snapshots_are_refused);
    return 0;
}
