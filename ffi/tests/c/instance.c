#include "instance.h"

const method methods[METHODS] = {
    {"ears", rap_ears_size, rap_ears_init},
    {"rounding", rap_rounding_size, rap_rounding_init},
    {"auto", rap_auto_size, rap_auto_init},
    {"bound", rap_bound_size, rap_bound_init},
};

static uint32_t below(uint32_t *state, uint32_t limit)
{
    *state = *state * 1664525u + 1013904223u;
    return (*state >> 12) % limit;
}

void generate(instance *made, uint32_t seed, uint32_t tasks, uint32_t links)
{
    const rap_problem empty = RAP_PROBLEM_INIT;
    rap_problem *problem = &made->problem;
    uint32_t state = seed * 2654435761u, i;

    *problem = empty;
    problem->failures = seed % 8 ? seed % 8 : RAP_FAIL_NONE;
    problem->task_count = tasks;
    problem->resource_count = tasks + below(&state, 3);
    problem->link_count = links;
    problem->group_count = MAX_GROUPS;
    problem->links = made->links;
    problem->capacities = made->capacities;
    problem->memberships = made->memberships;
    for (i = 0; i < problem->resource_count; i++) made->capacities[i] = below(&state, 4) ? 1 : 2;
    for (i = 0; i < links; i++) {
        rap_link *link = &made->links[i];
        link->task = i % tasks;
        link->resource = below(&state, problem->resource_count);
        /* Large costs make sums pass 32 bits. */
        link->cost = below(&state, 100) * (seed % 5 ? 1u : 40000000u);
        link->flags = below(&state, 8) ? 0 : 1 + below(&state, 3);
        if (below(&state, 3) == 0) {
            rap_membership *membership = &made->memberships[problem->membership_count++];
            membership->group = below(&state, MAX_GROUPS);
            membership->link = i;
        }
    }
}
