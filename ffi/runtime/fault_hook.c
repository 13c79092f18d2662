/* The fault hook of a program that defines none. It returns, so the library traps. */

void rap_fault_hook(void);

/* Weak, so that a program's own hook also wins under --whole-archive. */
#ifdef __ELF__
__attribute__((weak))
#endif
void rap_fault_hook(void)
{
}
