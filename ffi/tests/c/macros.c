/* Uses the header's macros where only constant expressions may stand. Compiled as C and as C++. */

#include "rap.h"
#include "rap.h"

rap_problem problem = RAP_PROBLEM_INIT;
rap_options options = RAP_OPTIONS_INIT;
rap_result result = RAP_RESULT_INIT;
rap_verdict verdict = RAP_VERDICT_INIT;
rap_lp_bound bound = RAP_LP_BOUND_INIT;

RAP_BUFFER(ears, RAP_EARS_BYTES(1 + 1, 3, 4, 5, 6));
RAP_BUFFER(rounding, RAP_ROUNDING_BYTES(2, 3, 4, 5, 6));
RAP_BUFFER(automatic, RAP_AUTO_BYTES(2, 3, 4, 5, 6));
RAP_BUFFER(lp, RAP_BOUND_BYTES(2, 3, 4, 5, 6));
RAP_BUFFER(check, RAP_CHECK_BYTES(2, 3, 4, 5, 6));
RAP_BUFFER(cell, RAP_CELL_BYTES(2, 3, 4, 5, 6));
unsigned char snapshot[RAP_SNAPSHOT_BYTES(2, 3, 4, 5)];

typedef char arguments_are_bracketed[RAP_EARS_BYTES(1 + 1, 0, 0, 0, 0) == RAP_EARS_BYTES(2, 0, 0, 0, 0) ? 1 : -1];
typedef char sizes_pass_32_bits[RAP_AUTO_BYTES(RAP_COUNT_LIMIT, RAP_COUNT_LIMIT, 0, 0, 0) >> 32 != 0 ? 1 : -1];
typedef char a_scenario_mistaken_for_its_flag_does_no_harm[
    RAP_SCENARIO_LINK == RAP_FAIL_LINKS && RAP_SCENARIO_RESOURCE == RAP_FAIL_RESOURCES &&
    RAP_SCENARIO_GROUP == RAP_FAIL_GROUPS ? 1 : -1];
typedef char ears_on_16_by_16_fits_4_kb[RAP_EARS_BYTES(16, 16, 256, 0, 0) <= 4096 ? 1 : -1];

#if RAP_VERSION < 1000
#error the version can be tested by the preprocessor
#endif
