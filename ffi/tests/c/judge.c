#include "judge.h"

#include <string.h>

int fails_in(const rap_problem *problem, uint32_t scenario, uint32_t index, uint32_t link)
{
    uint32_t i;
    if (scenario == RAP_SCENARIO_LINK) return link == index;
    if (scenario == RAP_SCENARIO_RESOURCE) return problem->links[link].resource == index;
    for (i = 0; scenario == RAP_SCENARIO_GROUP && i < problem->membership_count; i++)
        if (problem->memberships[i].group == index && problem->memberships[i].link == link) return 1;
    return 0;
}

static int assigns_from(const rap_problem *problem, const char *usable, uint32_t *load, uint32_t task)
{
    uint32_t i;
    int found = task == problem->task_count;
    for (i = 0; !found && i < problem->link_count; i++) {
        const uint32_t resource = problem->links[i].resource;
        const uint32_t capacity = problem->capacities ? problem->capacities[resource] : 1;
        if (!usable[i] || problem->links[i].task != task || load[resource] == capacity) continue;
        load[resource]++;
        found = assigns_from(problem, usable, load, task + 1);
        load[resource]--;
    }
    return found;
}

static int survives(const rap_problem *problem, const char *chosen, uint32_t scenario, uint32_t index)
{
    char usable[MAX_LINKS];
    uint32_t load[MAX_RESOURCES] = {0}, i;
    for (i = 0; i < problem->link_count; i++) usable[i] = chosen[i] && !fails_in(problem, scenario, index, i);
    return assigns_from(problem, usable, load, 0);
}

int is_robust(const rap_problem *problem, const uint32_t *plan, uint32_t count)
{
    const uint32_t failures = problem->failures ? problem->failures : RAP_FAIL_LINKS | RAP_FAIL_GROUPS;
    char chosen[MAX_LINKS];
    uint32_t i;
    int robust;

    memset(chosen, 0, sizeof chosen);
    for (i = 0; i < problem->link_count; i++) chosen[i] = (problem->links[i].flags & RAP_LINK_INSTALLED) != 0;
    for (i = 0; i < count; i++) chosen[plan[i]] = 1;
    robust = survives(problem, chosen, RAP_SCENARIO_NONE, 0);
    for (i = 0; failures & RAP_FAIL_LINKS && i < problem->link_count; i++)
        robust = robust && (problem->links[i].flags & RAP_LINK_SAFE || survives(problem, chosen, RAP_SCENARIO_LINK, i));
    for (i = 0; failures & RAP_FAIL_RESOURCES && i < problem->resource_count; i++)
        robust = robust && survives(problem, chosen, RAP_SCENARIO_RESOURCE, i);
    for (i = 0; failures & RAP_FAIL_GROUPS && i < problem->group_count; i++)
        robust = robust && survives(problem, chosen, RAP_SCENARIO_GROUP, i);
    return robust;
}

uint64_t cost_of(const rap_problem *problem, const uint32_t *plan, uint32_t count)
{
    uint64_t cost = 0;
    uint32_t i;
    for (i = 0; i < count; i++)
        if (!(problem->links[plan[i]].flags & RAP_LINK_INSTALLED)) cost += problem->links[plan[i]].cost;
    return cost;
}

uint64_t cheapest(const rap_problem *problem)
{
    uint64_t best = NO_PLAN;
    uint32_t set, plan[MAX_LINKS], count, i;
    for (set = 0; set < 1u << problem->link_count; set++) {
        for (i = count = 0; i < problem->link_count; i++)
            if (set >> i & 1) plan[count++] = i;
        if (cost_of(problem, plan, count) < best && is_robust(problem, plan, count))
            best = cost_of(problem, plan, count);
    }
    return best;
}
