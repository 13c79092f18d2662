/*
 * Breaks the contract by overwriting a borrowed table, so that a bounds check fails in the library.
 * With OWN_HOOK it ends in the program's hook. Without, or if that hook returns, it must trap.
 */

#include <string.h>

#include "expect.h"
#include "instance.h"

#ifdef OWN_HOOK
void rap_fault_hook(void)
{
    puts("the hook was called");
    fflush(stdout);
    if (getenv("HOOK_EXITS")) exit(0);
}
#endif

int main(void)
{
    static RAP_BUFFER(memory, LARGEST(RAP_EARS_BYTES));
    static instance made;
    rap_result result = RAP_RESULT_INIT;
    rap_solver *solver;

    generate(&made, 1, MAX_TASKS, MAX_LINKS);
    OK(rap_ears_init(memory, sizeof memory, &made.problem, NULL, &solver));
    memset(made.links, 0x70, sizeof made.links);
    rap_solver_solve(solver, &result);
    puts("no fault");
    return 1;
}
