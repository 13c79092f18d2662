/* All that the library needs of a C library. Volatile keeps the compiler from making these calls of themselves. */

#include <stddef.h>

void *memmove(void *to, const void *from, size_t bytes)
{
    volatile char *target = to;
    const char *source = from;
    if ((size_t)target < (size_t)source)
        while (bytes--) *target++ = *source++;
    else
        while (bytes--) target[bytes] = source[bytes];
    return to;
}

#ifndef WITHOUT_MEMCPY
void *memcpy(void *to, const void *from, size_t bytes)
{
    return memmove(to, from, bytes);
}
#endif

void *memset(void *to, int value, size_t bytes)
{
    volatile char *target = to;
    while (bytes--) *target++ = (char)value;
    return to;
}

int memcmp(const void *left, const void *right, size_t bytes)
{
    const volatile unsigned char *a = left, *b = right;
    for (; bytes--; a++, b++)
        if (*a != *b) return *a - *b;
    return 0;
}
