/*
 * A controller's day, without a heap: it plans, loses a line, reassigns, re-hardens between scan
 * cycles, and resumes after a power cut. With EARS_ONLY it links no LP and no floating point.
 */

#include <string.h>

#include "board.h"

#ifdef EARS_ONLY
#define SOLVER_INIT rap_ears_init
#define SOLVER_BYTES RAP_EARS_BYTES
#else
#define SOLVER_INIT rap_auto_init
#define SOLVER_BYTES RAP_AUTO_BYTES
#endif

enum { PRODUCTS = 6, LINES = 5, LINKS = 24 };

/* The work that a scan cycle can spare: about as many instructions. */
#define SLICE 5000

/* Product, line, and the cost of the tooling. `rap export --to c` writes such tables. */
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

static RAP_BUFFER(solver_memory, SOLVER_BYTES(PRODUCTS, LINES, LINKS, 0, 0));
static RAP_BUFFER(cell_memory, RAP_CELL_BYTES(PRODUCTS, LINES, LINKS, 0, 0));
static rap_cell *cell;
/* Null unless the cell is re-hardening. */
static rap_solver *hardener;

/* Stands for FRAM or two flash sectors. */
static uint8_t slots[2][RAP_SNAPSHOT_BYTES(PRODUCTS, LINES, LINKS, 0)];

/* A real controller would stop its lines here, log the fault and reset. */
void rap_fault_hook(void)
{
    print("fault in the library\n");
    board_exit(1);
}

static void show(const char *title, uint32_t list)
{
    uint32_t items[LINKS], count;
    MUST(rap_cell_get_list(cell, list, items, LINKS, &count));
    print_list(title, items, count);
}

/* Only one slot is written at a time, so a power cut leaves the other whole. */
static void save(void)
{
    uint32_t length;
    MUST(rap_cell_snapshot(cell, slots[0], sizeof slots[0], &length));
    memcpy(slots[1], slots[0], length);
}

static void commission(void)
{
    rap_result result = RAP_RESULT_INIT;
    rap_verdict verdict = RAP_VERDICT_INIT;
    rap_solver *solver;
    rap_check *check;
    uint32_t plan[LINKS], count;

    MUST(SOLVER_INIT(solver_memory, sizeof solver_memory, &problem, NULL, &solver));
    MUST(rap_solver_solve(solver, &result));
    MUST(rap_solver_get_list(solver, RAP_LIST_PLAN, plan, LINKS, &count));
    /* The library has checked this plan. One from elsewhere would be checked like this. */
    MUST(rap_check_init(solver_memory, sizeof solver_memory, &problem, plan, count, &check));
    MUST(rap_check_get_verdict(check, &verdict));
    print(verdict.robust ? "planned at a cost of #\n" : "not robust\n", (uint32_t)result.cost);
    MUST(rap_cell_init(cell_memory, sizeof cell_memory, &problem, plan, count, &cell));
    save();
}

static void power_up(void)
{
    hardener = NULL;
    MUST(rap_cell_init(cell_memory, sizeof cell_memory, &problem, NULL, 0, &cell));
    for (uint32_t slot = 0; slot < 2; slot++) {
        const rap_error error = rap_cell_resume(cell, slots[slot], sizeof slots[slot]);
        print(error ? "slot # is refused with error #\n" : "resumed from slot #\n", slot, (uint32_t)error);
        if (!error) return;
    }
    commission();
}

static void change_over(void)
{
    rap_move moves[2 * PRODUCTS];
    uint32_t count;
    MUST(rap_cell_get_moves(cell, moves, 2 * PRODUCTS, &count));
    for (const rap_move *move = moves; move < moves + count; move++) {
        if (move->to == RAP_NO_LINK) print("  product # stops\n", move->task);
        else print("  product # goes to line #\n", move->task, links[move->to].resource);
    }
    save();
}

static void harden_if_exposed(void)
{
    uint32_t critical, waiting;
    MUST(rap_cell_find_critical(cell, 0, NULL, 0, &critical));
    MUST(rap_cell_get_list(cell, RAP_LIST_UNASSIGNED, NULL, 0, &waiting));
    print("# lines are critical, # products wait\n", critical, waiting);
    hardener = NULL;
    if (critical + waiting == 0) return;
    MUST(SOLVER_INIT(solver_memory, sizeof solver_memory, &problem, NULL, &hardener));
    MUST(rap_cell_reharden(cell, hardener));
}

static void line_changed(uint32_t line, int is_up)
{
    print(is_up ? "line # is back\n" : "line # fails\n", line);
    MUST((is_up ? rap_cell_restore : rap_cell_fail)(cell, RAP_SCENARIO_RESOURCE, line));
    change_over();
    if (!hardener) harden_if_exposed();
}

/* What is left of a scan cycle goes to re-hardening. */
static void use_spare_time(void)
{
    uint32_t finished, additions[LINKS], count;
    rap_error error;
    MUST(rap_solver_step(hardener, SLICE, &finished));
    if (!finished) return;

    error = rap_cell_get_additions(cell, hardener, additions, LINKS, &count);
    if (error == RAP_ERROR_NO_PLAN) {
        print("no tooling would make the cell robust\n");
        hardener = NULL;
        return;
    }
    if (error == RAP_ERROR_STALE) {
        print("the new plan is stale\n");
    } else {
        MUST(error);
        print_list("adding links", additions, count);
        MUST(rap_cell_adopt(cell, hardener));
        change_over();
    }
    harden_if_exposed();
}

static void scan_until_quiet(void)
{
    uint32_t cycles = 0;
    for (; hardener; cycles++) use_spare_time();
    print("quiet after # scan cycles\n", cycles);
}

int main(void)
{
    power_up();
    show("links", RAP_LIST_PLAN);
    show("in use", RAP_LIST_ASSIGNMENT);

    line_changed(0, 0);
    scan_until_quiet();

    /* The second line comes back while the solver is at work. */
    line_changed(1, 0);
    use_spare_time();
    line_changed(1, 1);
    scan_until_quiet();
    show("links", RAP_LIST_PLAN);
    show("in use", RAP_LIST_ASSIGNMENT);

    print("the power fails while slot 0 is written\n");
    memset(slots[0] + sizeof slots[0] / 2, 0xff, sizeof slots[0] / 2);
    memset(cell_memory, 0, sizeof cell_memory);
    power_up();
    show("links", RAP_LIST_PLAN);
    show("in use", RAP_LIST_ASSIGNMENT);
    harden_if_exposed();
    return hardener != NULL;
}
