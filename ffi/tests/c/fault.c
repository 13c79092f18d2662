/*
 * Breaks the contract by overwriting a borrowed table, so that a bounds check fails in the library.
 * With OWN_HOOK the program has a fault hook, which returns.
 */

#include "instance.h"

void *memset(void *to, int value, size_t bytes);

#if __STDC_HOSTED__
#include <stdio.h>
#define SAY(line) (puts(line), fflush(stdout))
#else
int puts(const char *line);
#define SAY(line) puts(line)
#endif

#ifdef OWN_HOOK
void rap_fault_hook(void)
{
    SAY("hook");
}
#endif

int main(void)
{
    static RAP_BUFFER(memory, LARGEST(RAP_EARS_BYTES));
    static instance made;
    rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;

    generate(&made, 1, MAX_TASKS, MAX_LINKS);
    if (rap_ears_init(memory, sizeof memory, &made.problem, NULL, &solver)) return 1;
    memset(made.links, 0x70, sizeof made.links);
    rap_solver_solve(solver, &result);
    SAY("no fault");
    return 0;
}
