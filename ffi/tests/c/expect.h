/* The C tests' assertions. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>

#include "rap.h"

#define EXPECT(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition), exit(1)))

#define EXPECT_CODE(expected, call) \
    do { \
        const rap_error returned = (call); \
        if (returned != (expected)) { \
            fprintf(stderr, "%s:%d: expected %s, got: %s\n", __FILE__, __LINE__, #expected, \
                    rap_error_describe(returned)); \
            exit(1); \
        } \
    } while (0)

#define OK(call) EXPECT_CODE(RAP_OK, call)
#define RUN(test) (test(), printf("ok %s\n", #test))

#endif
