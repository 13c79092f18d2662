/*
 * Without an FPU, Rust's float min and max become calls of these C23 functions. Neither an
 * embedded C library nor every version of Rust's own helpers has them, so we keep private copies.
 */

#define DEFINE(type, suffix) \
    type fminimum_num##suffix(type a, type b) { return a < b || b != b ? a : b; } \
    type fmaximum_num##suffix(type a, type b) { return a > b || b != b ? a : b; }

DEFINE(double, )
DEFINE(float, f)
