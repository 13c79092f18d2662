/* Start-up for emulated Cortex-M and RISC-V boards without a C library. Output and exit go by semihosting. */

#include <stddef.h>
#include <stdint.h>

enum { WRITE_TEXT = 0x04, EXIT = 0x18, EXIT_SUCCEEDED = 0x20026, EXIT_FAILED = 0x20023 };

extern char data_image[], data_start[], data_end[], bss_end[], stack_top[];
void *memmove(void *to, const void *from, size_t bytes);
void *memset(void *to, int value, size_t bytes);
int main(void);

static void ask_emulator(uintptr_t operation, uintptr_t argument)
{
#ifdef __arm__
    register uintptr_t first __asm__("r0") = operation;
    register uintptr_t second __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(first) : "r"(second) : "memory");
#else
    register uintptr_t first __asm__("a0") = operation;
    register uintptr_t second __asm__("a1") = argument;
    __asm__ volatile(".balign 16; .option push; .option norvc; slli x0, x0, 31; ebreak; srai x0, x0, 7; .option pop"
                     : "+r"(first) : "r"(second) : "memory");
#endif
}

int puts(const char *line)
{
    ask_emulator(WRITE_TEXT, (uintptr_t)line);
    ask_emulator(WRITE_TEXT, (uintptr_t)"\n");
    return 0;
}

__attribute__((aligned(4))) void trapped(void)
{
    puts("trapped");
    ask_emulator(EXIT, EXIT_FAILED);
}

void reset(void)
{
#ifdef __ARM_FP
    *(volatile uint32_t *)0xe000ed88 |= 0xf << 20; /* CPACR: switch the FPU on */
    __asm__ volatile("dsb; isb");
#endif
    memmove(data_start, data_image, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(bss_end - data_end));
    ask_emulator(EXIT, main() == 0 ? EXIT_SUCCEEDED : EXIT_FAILED);
}

#ifdef __arm__
__asm__(".pushsection .start, \"a\"; .word stack_top, reset, trapped, trapped; .popsection");
#else
__asm__(".pushsection .start, \"ax\"; .option push; .option arch, +zicsr;"
        "la sp, stack_top; la t0, trapped; csrw mtvec, t0; tail reset; .option pop; .popsection");
#endif
