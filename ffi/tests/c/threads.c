/* Two solvers on two threads, sharing their problems' tables. */

#include <pthread.h>
#include <string.h>

#include "expect.h"
#include "instance.h"

#define PROBLEMS 12

typedef struct {
    rap_result results[PROBLEMS];
    uint32_t plans[PROBLEMS][MAX_LINKS];
} answers;

static instance problems[PROBLEMS];

static void *solve_all(void *into)
{
    answers *found = into;
    const size_t bytes = (size_t)LARGEST(RAP_AUTO_BYTES);
    void *memory = malloc(bytes);
    uint32_t i, count;
    for (i = 0; i < PROBLEMS; i++) {
        rap_solver *solver;
        found->results[i].size = sizeof(rap_result);
        OK(methods[i % BOUND].init(memory, bytes, &problems[i].problem, NULL, &solver));
        OK(rap_solver_solve(solver, &found->results[i]));
        OK(rap_solver_get_list(solver, RAP_LIST_PLAN, found->plans[i], MAX_LINKS, &count));
    }
    free(memory);
    return NULL;
}

static void two_threads_get_the_answers_of_one(void)
{
    static answers alone, together[2];
    pthread_t threads[2];
    uint32_t i;
    for (i = 0; i < PROBLEMS; i++) generate(&problems[i], i, MAX_TASKS, MAX_LINKS);
    solve_all(&alone);
    for (i = 0; i < 2; i++) EXPECT(pthread_create(&threads[i], NULL, solve_all, &together[i]) == 0);
    for (i = 0; i < 2; i++) EXPECT(pthread_join(threads[i], NULL) == 0);
    for (i = 0; i < 2; i++) EXPECT(!memcmp(&together[i], &alone, sizeof alone));
}

int main(void)
{
    RUN(two_threads_get_the_answers_of_one);
    return 0;
}
