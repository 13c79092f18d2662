/* The cheapest tooling with which every product can still be made after any one line stops. */

#include <stdio.h>

#include "rap.h"

enum { GEAR, SHAFT, HOUSING, FLANGE, PRODUCTS };
enum { LATHE, MILL, CENTRE, PRESS, LINES };
static const char *const products[PRODUCTS] = {"gear", "shaft", "housing", "flange"};
static const char *const lines[LINES] = {"lathe", "mill", "centre", "press"};

/* Which line could make which product, and what the tooling for that would cost. */
static const rap_link links[] = {
    {GEAR, LATHE, 40, 0},    {GEAR, MILL, 25, RAP_LINK_INSTALLED}, {GEAR, CENTRE, 70, 0},
    {SHAFT, LATHE, 15, 0},   {SHAFT, MILL, 55, 0},                 {SHAFT, CENTRE, 45, 0},
    {HOUSING, MILL, 35, 0},  {HOUSING, CENTRE, 30, 0},             {HOUSING, PRESS, 90, 0},
    {FLANGE, LATHE, 20, 0},  {FLANGE, CENTRE, 50, 0},              {FLANGE, PRESS, 10, 0},
};
#define LINKS (sizeof links / sizeof links[0])
static const uint32_t capacities[LINES] = {2, 1, 2, 1};

/* All the memory that the solver will use. */
static RAP_BUFFER(memory, RAP_AUTO_BYTES(PRODUCTS, LINES, LINKS, 0, 0));

int main(void)
{
    rap_problem problem = RAP_PROBLEM_INIT;
    rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;
    uint32_t plan[LINKS], assignment[PRODUCTS], plan_count, task_count, i;
    rap_error error;

    problem.failures = RAP_FAIL_RESOURCES;
    problem.task_count = PRODUCTS;
    problem.resource_count = LINES;
    problem.link_count = LINKS;
    problem.links = links;
    problem.capacities = capacities;

    error = rap_auto_init(memory, sizeof memory, &problem, NULL, &solver);
    if (!error) error = rap_solver_solve(solver, &result);
    if (!error) error = rap_solver_get_list(solver, RAP_LIST_PLAN, plan, LINKS, &plan_count);
    if (!error) error = rap_solver_get_list(solver, RAP_LIST_ASSIGNMENT, assignment, PRODUCTS, &task_count);
    if (error) {
        fprintf(stderr, "%s\n", rap_error_describe(error));
        return 1;
    }

    printf("%s plan, cost %lu\n", rap_status_describe(result.status), (unsigned long)result.cost);
    for (i = 0; i < plan_count; i++) {
        const rap_link *link = &links[plan[i]];
        printf("  %-8s on %-7s %s\n", products[link->task], lines[link->resource],
               assignment[link->task] == plan[i] ? "in use" : "backup");
    }
    return 0;
}
