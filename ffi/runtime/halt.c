/* Where a panic ends: in the program's fault hook, and in a trap if that returns. */

void rap_fault_hook(void);
void librap_halt(void);

void librap_halt(void)
{
    rap_fault_hook();
    __builtin_trap();
}
