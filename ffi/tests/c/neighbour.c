/* The least program that solves something, with the method INIT. The link tests build on it. */

#include "rap.h"

uint32_t other_library_pick(uint32_t index);

int main(void)
{
    static const rap_link links[] = {{0, 0, 4, 0}, {0, 1, 7, 0}};
    static RAP_BUFFER(memory, RAP_AUTO_BYTES(1, 2, 2, 0, 0));
    static rap_problem problem = RAP_PROBLEM_INIT;
    static rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;

    problem.task_count = 1;
    problem.resource_count = problem.link_count = 2;
    problem.links = links;
    if (INIT(memory, sizeof memory, &problem, NULL, &solver) || rap_solver_solve(solver, &result)) return 1;
#ifdef WITH_OTHER_LIBRARY
    if (other_library_pick(2) != 30) return 1;
#endif
    return result.cost != 11;
}
