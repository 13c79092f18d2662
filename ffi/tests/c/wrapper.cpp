// rap.hpp, linked without the C++ runtime: so it can use neither exceptions nor the heap.

#include "expect.h"
#include "rap.hpp"

namespace {

// Each task needs two links. The cheapest such plan leaves out links 2 and 3.
const rap_link table[] = {{0, 0, 1, 0}, {0, 1, 2, 0}, {0, 2, 9, 0}, {1, 0, 9, 0}, {1, 1, 3, 0}, {1, 2, 4, 0}};
const rap::Problem problem(2, 3, table);
rap::Buffer<RAP_AUTO_BYTES(2, 3, 6, 1, 3)> memory;

template <typename Method> void expect_the_optimum()
{
    rap::Solver solver;
    rap::Result result;
    rap::List<rap::LinkId, 6> plan, assignment;
    size_t bytes = 0;
    EXPECT(Method::size(problem, bytes).ok());
    EXPECT(solver.init<Method>(rap::Memory(memory.data(), bytes), problem).ok());
    EXPECT(solver.solve(result).ok() && result.has_plan() && result.cost >= 10);
    EXPECT(solver.get_plan(plan).ok() && plan.size() >= 4);
    EXPECT(solver.get_assignment(assignment).ok() && assignment.size() == 2);

    EXPECT(solver.init<rap::Auto>(memory, problem).ok() && solver.warm_start(plan).ok());
    for (bool finished = false; !finished;) EXPECT(solver.step(10, finished).ok());
    EXPECT(solver.get_result(result).ok() && result.cost == 10 && *result.status_text() == 'o');
    EXPECT(solver.get_plan(plan).ok() && plan[1].index == 1 && plan[2].index == 4);
}

void each_method_gives_a_plan_that_auto_takes_to_the_optimum()
{
    expect_the_optimum<rap::Ears>();
    expect_the_optimum<rap::Rounding>();
    expect_the_optimum<rap::Auto>();
}

void options_reach_the_solver()
{
    rap::Solver solver;
    rap::Options options;
    rap::Result result;
    rap::LpBound bound;
    EXPECT(solver.init<rap::Bound>(memory, problem, options).ok() && solver.solve(result).ok());
    EXPECT(solver.get_bound(bound).ok() && 9.999 < bound.value && bound.value <= 10);
    options.lp = 99;
    EXPECT(solver.init<rap::Bound>(memory, problem, options).code() == RAP_ERROR_UNKNOWN_CONSTANT);
}

void a_witness_comes_in_the_type_of_its_list()
{
    const rap_membership tool[] = {{0, 3}, {0, 4}, {0, 5}};
    rap::List<rap::LinkId, 6> plan, failed;
    for (rap::LinkId link = {0}; plan.push(link);) link.index++;

    rap::Check check;
    rap::Verdict verdict;
    rap::List<rap::TaskId, 2> tasks;
    rap::List<rap::ResourceId, 3> resources;
    EXPECT(check.init(memory, rap::Problem(problem).with_groups(1, tool, 3), plan).ok());
    EXPECT(check.get_verdict(verdict).ok() && !verdict.robust && verdict.scenario == RAP_SCENARIO_GROUP);
    EXPECT(check.get_witness(failed).ok() && failed.size() == 3 && failed[0].index == 3);
    EXPECT(check.get_witness(tasks).ok() && tasks.size() == 1 && tasks[0].index == 1);
    EXPECT(check.get_witness(resources).ok() && resources.size() == 0);
}

void a_cell_loses_a_resource_hardens_again_and_resumes()
{
    static rap::Buffer<RAP_CELL_BYTES(2, 3, 6, 0, 0)> cell_memory;
    const rap::LinkId cheapest[] = {{0}, {4}, {1}, {5}};
    const rap::ResourceId first = {0};
    rap::List<rap::LinkId, 6> links;
    rap::List<rap_move, 4> moves;
    rap::List<rap_part, 5> parts;
    rap::Cell cell;
    for (int i = 0; i < 4; i++) links.push(cheapest[i]);
    EXPECT(cell.init(cell_memory, problem, links).ok());
    links.count = 2;
    EXPECT(cell.assign(links).ok() && cell.fail(first).ok());
    EXPECT(cell.get_moves(moves).ok() && moves.size() == 3 && moves[2].task == 0 && moves[2].to == 1);
    EXPECT(cell.find_critical(parts).ok() && parts.size() == 2);

    rap::Solver solver;
    rap::Result result;
    EXPECT(solver.init<rap::Ears>(memory, problem).ok() && cell.reharden(solver).ok() && solver.solve(result).ok());
    EXPECT(cell.get_additions(solver, links).ok() && links.size() == 1 && links[0].index == 2);
    EXPECT(cell.adopt(solver).ok() && cell.get_plan(links).ok() && links.size() == 5);

    rap::List<unsigned char, RAP_SNAPSHOT_BYTES(2, 3, 6, 0)> saved;
    rap::List<rap_event, 1> events;
    rap::List<rap::TaskId, 2> waiting;
    const rap_event second_fails = {RAP_SCENARIO_RESOURCE, 1, 1};
    EXPECT(cell.snapshot(saved).ok() && events.push(second_fails) && cell.apply(events).ok());
    EXPECT(cell.get_unassigned(waiting).ok() && waiting.size() == 1);
    EXPECT(cell.resume(saved.begin(), saved.size()).ok() && cell.get_failed(parts).ok() && parts.size() == 1);
    EXPECT(cell.restore(first).ok() && cell.get_failed(parts).ok() && parts.size() == 0);
}

void misuse_is_an_error_value()
{
    rap::Solver solver;
    rap::Result result;
    rap::List<rap::LinkId, 1> too_short;
    uint32_t index = 0;
    EXPECT(solver.solve(result).code() == RAP_ERROR_NULL);
    EXPECT(solver.solve(result).text() == rap_error_describe(RAP_ERROR_NULL));
    EXPECT(solver.init<rap::Ears>(memory, problem).ok() && solver.solve(result).ok());
    EXPECT(solver.get_plan(too_short).code() == RAP_ERROR_OUTPUT_TOO_SMALL && too_short.size() == 0);
    EXPECT(rap::Problem(1, 3, table).validate(index).code() == RAP_ERROR_UNKNOWN_TASK && index == 3);

    const rap::LinkId stray = {6};
    EXPECT(too_short.push(stray) && problem.validate(too_short, index).code() == RAP_ERROR_UNKNOWN_LINK && index == 0);
}

void the_queries_without_a_handle_answer()
{
    size_t cell = 0, check = 0, bound = 0, recommended = 0;
    EXPECT(rap::version() == RAP_VERSION);
    EXPECT(rap::Cell::size(problem, cell).ok() && cell == RAP_CELL_BYTES(2, 3, 6, 0, 0));
    EXPECT(rap::Check::size(problem, check).ok() && check == RAP_CHECK_BYTES(2, 3, 6, 0, 0));
    EXPECT(rap::Bound::size(problem, bound).ok() && bound == RAP_BOUND_BYTES(2, 3, 6, 0, 0));
    EXPECT(problem.recommend(recommended).ok() && recommended >= RAP_AUTO_BYTES(2, 3, 6, 0, 0));
}

} // namespace

int main()
{
    RUN(each_method_gives_a_plan_that_auto_takes_to_the_optimum);
    RUN(options_reach_the_solver);
    RUN(a_witness_comes_in_the_type_of_its_list);
    RUN(a_cell_loses_a_resource_hardens_again_and_resumes);
    RUN(misuse_is_an_error_value);
    RUN(the_queries_without_a_handle_answer);
    return 0;
}
