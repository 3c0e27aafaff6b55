#include "analysis/star_numbers.hpp"

#include "machines/tiam.hpp"

namespace treeweigh {

std::vector<std::vector<StarVisit>> number_stars(const Kernel& kernel, DerivationId runnable,
                                                 std::size_t judgments) {
    std::vector<std::vector<StarVisit>> visits(judgments);
    Tiam machine(kernel, runnable);
    bool running = true;
    for (std::size_t step = 1; running; ++step) {
        std::vector<StarVisit>& stars = visits.at(machine.preorder());
        stars.resize(std::max<std::size_t>(stars.size(), machine.star() + 1));
        stars[machine.star()] = {step, machine.direction()};
        running = machine.step().has_value();
    }
    return visits;
}

} // namespace treeweigh
