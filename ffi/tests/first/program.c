/*
 * A program of the first release, with the header of that time beside it. Neither may change.
 * Its buffers have the sizes of that header, and guard words follow its structs.
 */

#include "rap.h"

int puts(const char *line);

#define TEXT(value) #value
#define LINE(number) TEXT(number)
#define EXPECT(condition) \
    if (!(condition)) return puts("the first program failed at line " LINE(__LINE__) ": " #condition), 1
#define OK(call) EXPECT((call) == RAP_OK)

#define GUARD 0x5a5a5a5au
#define GUARDED(type, name, init) \
    struct { \
        type value; \
        uint32_t guard[2]; \
    } name = {init, {GUARD, GUARD}}
#define IS_INTACT(name) (name.guard[0] == GUARD && name.guard[1] == GUARD && name.value.size == sizeof name.value)

/* Links 0 and 1 share a tool, so task 0 needs link 2. Task 1 has its installed link and link 4. */
static const rap_link links[] = {
    {0, 0, 1, 0}, {0, 1, 2, 0}, {0, 2, 5, 0}, {1, 1, 50, RAP_LINK_INSTALLED}, {1, 2, 4, 0},
};
static const uint32_t capacities[] = {1, 2, 2}, best_plan[] = {0, 2, 3, 4};
static const rap_membership tool[] = {{0, 0}, {0, 1}};
#define OPTIMUM 10
#define BYTES(MACRO) ((size_t)MACRO(2, 3, 5, 1, 2))

static GUARDED(rap_problem, problem, RAP_PROBLEM_INIT);
static GUARDED(rap_options, options, RAP_OPTIONS_INIT);
static GUARDED(rap_result, result, RAP_RESULT_INIT);
static GUARDED(rap_verdict, verdict, RAP_VERDICT_INIT);
static GUARDED(rap_lp_bound, bound, RAP_LP_BOUND_INIT);
static RAP_BUFFER(memory, RAP_AUTO_BYTES(2, 3, 5, 1, 2) + RAP_ROUNDING_BYTES(2, 3, 5, 1, 2));
static uint32_t items[5], count;

static int sizes_have_not_risen(void)
{
    rap_problem counts = RAP_PROBLEM_INIT;
    size_t bytes;
    uint32_t large;
    for (large = 0; large < 32; large++) {
        const uint32_t t = counts.task_count = large & 1 ? 100000 : 0;
        const uint32_t r = counts.resource_count = large & 2 ? 100000 : 0;
        const uint32_t l = counts.link_count = large & 4 ? 100000 : 0;
        const uint32_t g = counts.group_count = large & 8 ? 100000 : 0;
        const uint32_t m = counts.membership_count = large & 16 ? 100000 : 0;
        EXPECT(!rap_ears_size(&counts, &bytes) && bytes <= RAP_EARS_BYTES(t, r, l, g, m));
        EXPECT(!rap_rounding_size(&counts, &bytes) && bytes <= RAP_ROUNDING_BYTES(t, r, l, g, m));
        EXPECT(!rap_auto_size(&counts, &bytes) && bytes <= RAP_AUTO_BYTES(t, r, l, g, m));
        EXPECT(!rap_bound_size(&counts, &bytes) && bytes <= RAP_BOUND_BYTES(t, r, l, g, m));
        EXPECT(!rap_check_size(&counts, &bytes) && bytes <= RAP_CHECK_BYTES(t, r, l, g, m));
        EXPECT(!rap_cell_size(&counts, &bytes) && bytes <= RAP_CELL_BYTES(t, r, l, g, m));
    }
    return 0;
}

static int the_methods_solve(void)
{
    rap_solver *solver;
    uint32_t finished = 0;
    size_t bytes;

    OK(rap_ears_init(memory, BYTES(RAP_EARS_BYTES), &problem.value, NULL, &solver));
    OK(rap_solver_warm_start(solver, best_plan, 4));
    OK(rap_solver_solve(solver, &result.value));
    EXPECT(result.value.cost == OPTIMUM);

    OK(rap_rounding_init(memory, BYTES(RAP_ROUNDING_BYTES), &problem.value, &options.value, &solver));
    OK(rap_solver_solve(solver, &result.value));
    EXPECT(result.value.lower_bound <= OPTIMUM && OPTIMUM <= result.value.cost);

    OK(rap_bound_init(memory, BYTES(RAP_BOUND_BYTES), &problem.value, &options.value, &solver));
    OK(rap_solver_solve(solver, &result.value));
    OK(rap_solver_get_bound(solver, &bound.value));
    EXPECT(bound.value.converged && OPTIMUM - 1 < bound.value.value && bound.value.value <= OPTIMUM);

    OK(rap_auto_recommend(&problem.value, &bytes));
    OK(rap_auto_init(memory, BYTES(RAP_AUTO_BYTES), &problem.value, &options.value, &solver));
    while (!finished) OK(rap_solver_step(solver, 1000, &finished));
    OK(rap_solver_get_result(solver, &result.value));
    EXPECT(result.value.status == RAP_STATUS_OPTIMAL && result.value.cost == OPTIMUM);
    OK(rap_solver_get_list(solver, RAP_LIST_PLAN, items, 5, &count));
    EXPECT(count == 4 && items[0] == 0 && items[1] == 2 && items[2] == 3 && items[3] == 4);
    return 0;
}

static int a_check_names_the_weak_spot(void)
{
    static const uint32_t plan[] = {0, 1, 4};
    rap_check *check;
    OK(rap_plan_validate(&problem.value, plan, 3, &count));
    OK(rap_check_init(memory, BYTES(RAP_CHECK_BYTES), &problem.value, plan, 3, &check));
    OK(rap_check_get_verdict(check, &verdict.value));
    EXPECT(!verdict.value.robust && verdict.value.scenario == RAP_SCENARIO_GROUP && verdict.value.cost == 7);
    OK(rap_check_get_list(check, RAP_LIST_WITNESS_TASKS, items, 5, &count));
    EXPECT(count == 1 && items[0] == 0);
    EXPECT(rap_check_get_list(check, RAP_LIST_ASSIGNMENT, items, 5, &count) == RAP_ERROR_NO_PLAN);
    return 0;
}

static int a_cell_runs(void)
{
    static RAP_BUFFER(cell_memory, RAP_CELL_BYTES(2, 3, 5, 1, 2));
    static const uint32_t running[] = {0, 3};
    static const rap_event repaired = {RAP_SCENARIO_LINK, 0, 0};
    unsigned char snapshot[RAP_SNAPSHOT_BYTES(2, 3, 5, 1)];
    rap_move moves[4];
    rap_part parts[6];
    rap_solver *solver;
    rap_cell *cell;

    OK(rap_cell_init(cell_memory, BYTES(RAP_CELL_BYTES), &problem.value, best_plan, 4, &cell));
    OK(rap_cell_assign(cell, running, 2));
    OK(rap_cell_fail(cell, RAP_SCENARIO_LINK, 0));
    OK(rap_cell_get_moves(cell, moves, 4, &count));
    EXPECT(count == 2 && moves[0].from == 0 && moves[0].to == RAP_NO_LINK && moves[1].to == 2);
    OK(rap_cell_find_critical(cell, 0, parts, 6, &count));
    EXPECT(count == 1 && parts[0].scenario == RAP_SCENARIO_LINK && parts[0].index == 2);

    OK(rap_ears_init(memory, BYTES(RAP_EARS_BYTES), &problem.value, NULL, &solver));
    OK(rap_cell_reharden(cell, solver));
    OK(rap_solver_solve(solver, &result.value));
    OK(rap_cell_get_additions(cell, solver, items, 5, &count));
    EXPECT(count == 1 && items[0] == 1);
    OK(rap_cell_adopt(cell, solver));

    OK(rap_cell_snapshot(cell, snapshot, sizeof snapshot, &count));
    OK(rap_cell_apply(cell, &repaired, 1));
    OK(rap_cell_resume(cell, snapshot, count));
    OK(rap_cell_get_failed(cell, parts, 6, &count));
    EXPECT(count == 1 && parts[0].index == 0);
    OK(rap_cell_restore(cell, RAP_SCENARIO_LINK, 0));
    OK(rap_cell_get_list(cell, RAP_LIST_ASSIGNMENT, items, 5, &count));
    EXPECT(count == 2 && items[0] == 2 && items[1] == 3);
    return 0;
}

int main(void)
{
    problem.value.task_count = 2;
    problem.value.resource_count = 3;
    problem.value.link_count = 5;
    problem.value.group_count = 1;
    problem.value.membership_count = 2;
    problem.value.links = links;
    problem.value.capacities = capacities;
    problem.value.memberships = tool;

    EXPECT(rap_version_get() >= RAP_VERSION);
    EXPECT(*rap_error_describe(RAP_ERROR_NULL) && *rap_status_describe(RAP_STATUS_OPTIMAL) == 'o');
    OK(rap_problem_validate(&problem.value, &count));
    if (sizes_have_not_risen() || the_methods_solve() || a_check_names_the_weak_spot() || a_cell_runs()) return 1;
    EXPECT(IS_INTACT(result) && IS_INTACT(verdict) && IS_INTACT(bound));
    return 0;
}
