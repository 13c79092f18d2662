// An MES in C++98 asks: does today's tooling survive any one line's or fixture's failure, and if
// not, what is the cheapest tooling to add? The solve runs in slices, so the MES stays responsive.

#include <cstdio>
#include <string>
#include <vector>

#include "rap.hpp"

namespace {

// A row of the MES's routing table.
struct Routing {
    const char *part;
    const char *work_centre;
    const char *fixture; // shared between routings, or null
    uint32_t tooling_cost;
    bool released; // tooled and approved already
};

const Routing routings[] = {
    {"P-100", "WC-10", 0, 0, true},        {"P-100", "WC-20", "FX-1", 1200, false},
    {"P-100", "WC-40", 0, 2100, false},    {"P-200", "WC-20", "FX-1", 0, true},
    {"P-200", "WC-30", "FX-1", 400, false}, {"P-200", "WC-40", 0, 1500, false},
    {"P-300", "WC-30", 0, 0, true},        {"P-300", "WC-10", 0, 700, false},
    {"P-300", "WC-40", 0, 900, false},
};

const uint32_t MAX_PARTS = 50, MAX_WORK_CENTRES = 50, MAX_ROUTINGS = 500, MAX_FIXTURES = 50;
const uint64_t WORK_PER_SLICE = 100000;

typedef rap::List<rap::LinkId, MAX_ROUTINGS> Links;

// The check is over before the solve begins, so they take turns in one buffer.
rap::Buffer<RAP_AUTO_BYTES(MAX_PARTS, MAX_WORK_CENTRES, MAX_ROUTINGS, MAX_FIXTURES, MAX_ROUTINGS)> memory;

// Gives the MES's keys the numbers 0, 1, 2 that the library uses.
class Numbering {
public:
    uint32_t number(const std::string &key)
    {
        for (uint32_t i = 0; i < count(); i++)
            if (keys_[i] == key) return i;
        keys_.push_back(key);
        return count() - 1;
    }
    uint32_t count() const { return static_cast<uint32_t>(keys_.size()); }
    const char *key(uint32_t i) const { return keys_[i].c_str(); }

private:
    std::vector<std::string> keys_;
};

// The routing table as the library's tables. Link i is routing i.
struct Model {
    Numbering parts, work_centres, fixtures;
    rap::List<rap_link, MAX_ROUTINGS> links;
    rap::List<rap_membership, MAX_ROUTINGS> memberships;

    bool add(const Routing &row)
    {
        const uint32_t link_number = links.size();
        const rap_link link = {parts.number(row.part), work_centres.number(row.work_centre), row.tooling_cost,
                               row.released ? RAP_LINK_INSTALLED : 0u};
        if (!links.push(link)) return false;
        if (!row.fixture) return true;
        const rap_membership membership = {fixtures.number(row.fixture), link_number};
        return memberships.push(membership);
    }

    rap::Problem problem() const
    {
        return rap::Problem(parts.count(), work_centres.count(), links.begin(), links.size())
            .with_groups(fixtures.count(), memberships.begin(), memberships.size())
            .with_failures(RAP_FAIL_RESOURCES | RAP_FAIL_GROUPS);
    }

    const char *what_fails(uint32_t scenario, uint32_t index) const
    {
        if (scenario == RAP_SCENARIO_RESOURCE) return work_centres.key(index);
        return scenario == RAP_SCENARIO_GROUP ? fixtures.key(index) : "nothing";
    }
};

// Released routings always count, so today's tooling is the empty plan.
rap::Error audit(const Model &model, rap::Verdict &verdict)
{
    rap::Check check;
    rap::Error error = check.init(memory, model.problem(), Links());
    if (error.ok()) error = check.get_verdict(verdict);
    if (!error.ok() || verdict.robust) return error;

    rap::List<rap::TaskId, MAX_PARTS> parts;
    error = check.get_witness(parts);
    std::printf("At risk if %s fails:", model.what_fails(verdict.scenario, verdict.scenario_index));
    for (uint32_t i = 0; i < parts.size(); i++) std::printf(" %s", model.parts.key(parts[i].index));
    std::printf("\n");
    return error;
}

rap::Error propose_tooling(const Model &model)
{
    rap::Solver solver;
    rap::Error error = solver.init<rap::Auto>(memory, model.problem());
    for (bool finished = false; error.ok() && !finished;) {
        error = solver.step(WORK_PER_SLICE, finished);
        // The MES pumps its messages here, and may stop early with the best plan so far.
    }

    rap::Result result;
    Links plan;
    if (error.ok()) error = solver.get_result(result);
    if (error.ok()) error = solver.get_plan(plan);
    if (!error.ok()) return error;

    std::printf("Tooling to add for %lu (%s):\n", static_cast<unsigned long>(result.cost), result.status_text());
    for (uint32_t i = 0; i < plan.size(); i++) {
        const Routing &row = routings[plan[i].index];
        if (!row.released) std::printf("  %s on %s\n", row.part, row.work_centre);
    }
    return error;
}

} // namespace

int main()
{
    static Model model;
    for (size_t i = 0; i < sizeof routings / sizeof routings[0]; i++) {
        if (!model.add(routings[i])) {
            std::fprintf(stderr, "too many routings\n");
            return 1;
        }
    }

    rap::Verdict verdict;
    rap::Error error = audit(model, verdict);
    if (error.ok() && !verdict.robust) error = propose_tooling(model);
    if (!error.ok()) std::fprintf(stderr, "%s\n", error.text());
    return error.ok() ? 0 : 1;
}
