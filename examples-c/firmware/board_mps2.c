/* Start-up code, output and meters for QEMU's mps2-an386, a Cortex-M4F. There is no heap. */

#include "board.h"

#define CPACR (*(volatile uint32_t *)0xe000ed88)
#define FPU_ACCESS (0xfu << 20)
#define TIMER_CONTROL (*(volatile uint32_t *)0x40000000)
#define TIMER_VALUE (*(volatile uint32_t *)0x40000004)
#define TIMER_RELOAD (*(volatile uint32_t *)0x40000008)

/* The timer runs at 25 MHz, and `-icount shift=6` gives each instruction 64 ns. */
#define TICK_NS 40
#define INSTRUCTION_NS 64

#define PAINT 0xc5a7e319u

enum { SEMIHOST_WRITE = 0x04, SEMIHOST_EXIT = 0x18 };
enum { EXIT_FAILED = 0x20023, EXIT_DONE = 0x20026 };

/* From mps2.ld. */
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[];
extern uint32_t stack_bottom[], stack_top[];

int main(void);
void reset(void);

static void semihost(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_write(const char *text)
{
    semihost(SEMIHOST_WRITE, (uintptr_t)text);
}

void board_exit(int status)
{
    semihost(SEMIHOST_EXIT, status == 0 ? EXIT_DONE : EXIT_FAILED);
}

static uint32_t *meter_frame;

/* It has no frame of its own, so the stack pointer is the caller's. check_meters() holds that. */
void board_start_meter(void)
{
    __asm__ volatile("mov %0, sp" : "=r"(meter_frame));
    for (volatile uint32_t *word = stack_bottom; word < meter_frame; word++) *word = PAINT;
    TIMER_VALUE = UINT32_MAX;
}

/* The counts include the few instructions that pass arguments and call the meter. */
void board_stop_meter(board_usage *usage)
{
    const uint32_t ticks = UINT32_MAX - TIMER_VALUE;
    const volatile uint32_t *deepest = stack_bottom;
    while (deepest < meter_frame && *deepest == PAINT) deepest++;
    usage->instructions = (uint32_t)((uint64_t)ticks * TICK_NS / INSTRUCTION_NS);
    usage->stack_bytes = (uint32_t)(meter_frame - deepest) * sizeof *deepest;
}

/* Meters a loop of 20,000 instructions that writes 400 bytes below the stack pointer. */
static void check_meters(void)
{
    uint32_t turns = 10000;
    board_usage usage;
    board_start_meter();
    __asm__ volatile("sub sp, #400\n str %0, [sp]\n add sp, #400\n"
                     "1: subs %0, #1\n bne 1b"
                     : "+r"(turns) : : "cc", "memory");
    board_stop_meter(&usage);
    if (usage.instructions - 20000 > 20 || usage.stack_bytes != 400) {
        print("the meters are off: # instructions, # bytes\n", usage.instructions, usage.stack_bytes);
        board_exit(1);
    }
}

void reset(void)
{
    const uint32_t *from = data_image;
    CPACR |= FPU_ACCESS;
    __asm__ volatile("dsb\n isb" ::: "memory");
    for (uint32_t *to = data_start; to < data_end; to++) *to = *from++;
    for (uint32_t *to = bss_start; to < bss_end; to++) *to = 0;
    TIMER_RELOAD = UINT32_MAX;
    TIMER_CONTROL = 1;
    check_meters();
    board_exit(main());
}

static void hard_fault(void)
{
    board_write("hard fault\n");
    board_exit(1);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, hard_fault, hard_fault};
