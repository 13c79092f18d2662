/*
 * Makes a bounds check fail in the library, by overwriting a table that it has borrowed. That ends
 * in the program's hook, or with NO_HOOK in a trap, which the board reports as a hard fault.
 */

#include "board.h"

#ifndef NO_HOOK
void rap_fault_hook(void)
{
    print("fault hook\n");
    board_exit(1);
}
#endif

int main(void)
{
    static RAP_BUFFER(memory, RAP_CELL_BYTES(1, 2, 2, 0, 0));
    static rap_link links[] = {{0, 0, 1, RAP_LINK_INSTALLED}, {0, 1, 1, RAP_LINK_INSTALLED}};
    const rap_problem problem = {
        .size = sizeof problem, .task_count = 1, .resource_count = 2, .link_count = 2, .links = links};
    rap_cell *cell;

    MUST(rap_cell_init(memory, sizeof memory, &problem, NULL, 0, &cell));
    links[0].resource = links[1].resource = 1000000;
    MUST(rap_cell_fail(cell, RAP_SCENARIO_LINK, 0));
    print("no fault\n");
    return 0;
}
