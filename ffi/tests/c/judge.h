/* Judges plans and witnesses by brute force, sharing no code with the library. */
#ifndef JUDGE_H
#define JUDGE_H

#include "instance.h"

#define NO_PLAN (~(uint64_t)0)

/* Whether the listed links, with the installed ones, are robust. */
int is_robust(const rap_problem *problem, const uint32_t *plan, uint32_t count);
uint64_t cost_of(const rap_problem *problem, const uint32_t *plan, uint32_t count);
/* The optimum over all sets of links, or NO_PLAN. */
uint64_t cheapest(const rap_problem *problem);
int fails_in(const rap_problem *problem, uint32_t scenario, uint32_t index, uint32_t link);

#endif
