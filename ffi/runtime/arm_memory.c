/*
 * On ARM, Rust calls __aeabi_mem* in place of mem*. A firmware without a C library has only the
 * latter, so these private copies pass the calls on.
 */

#include <stddef.h>

void *memcpy(void *to, const void *from, size_t bytes);
void *memmove(void *to, const void *from, size_t bytes);
void *memset(void *to, int value, size_t bytes);

#ifdef __ARM_EABI__

#define FORWARD(aligned) \
    void __aeabi_memcpy##aligned(void *to, const void *from, size_t bytes) { memcpy(to, from, bytes); } \
    void __aeabi_memmove##aligned(void *to, const void *from, size_t bytes) { memmove(to, from, bytes); } \
    void __aeabi_memset##aligned(void *to, size_t bytes, int value) { memset(to, value, bytes); } \
    void __aeabi_memclr##aligned(void *to, size_t bytes) { memset(to, 0, bytes); }

FORWARD()
FORWARD(4)
FORWARD(8)

#endif
