#include "api/sweep.hpp"
#include "cli/command.hpp"
#include "cli/number_pair.hpp"
#include "host/threads.hpp"
#include "render/text/terminal.hpp"

namespace treeweigh {
namespace {

class SweepCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"sweep", "Test the exact bound on every closed term up to a size",
                "Krivine steps for each term (default: 20000)",
                "  treeweigh sweep --max-size 12\n"
                "  treeweigh sweep --max-size 17 --shard 3/8 --json"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        constexpr std::uint64_t most_jobs = 1024;
        flags.number("--max-size", max_size_, 2, max_ranked_size, "The largest size").required();
        flags.number("-j,--jobs", jobs_, 1, most_jobs, "Threads (default: one for each core)");
        flags.text("--shard", shard_, "I/N", "Only part I of N, counting from 1");
    }

    void run(Context& context) override {
        context.json.declare_list("sizes");
        const auto shard = number_pair(shard_, "/");
        if (!shard || shard->first < 1 || shard->first > shard->second ||
            shard->second > UINT32_MAX) {
            context.usage_error("--shard needs I/N with I from 1 to N, such as 2/8");
            return;
        }
        const SweepFindings found =
            api::sweep({static_cast<std::uint32_t>(max_size_), static_cast<unsigned>(jobs_),
                        static_cast<std::uint32_t>(shard->first - 1),
                        static_cast<std::uint32_t>(shard->second), context.budgets},
                       context.host);
        context.report(found);
        for (const SizeRow& row : found.sizes) {
            context.json.add(row);
        }
        if (!context.wants_json) {
            write_text(context.console.out, found.sizes);
        }
    }

private:
    std::uint64_t max_size_ = 0;
    std::uint64_t jobs_ = core_count();
    std::string shard_ = "1/1";
};

} // namespace

std::unique_ptr<Command> sweep_command() { return std::make_unique<SweepCommand>(); }

} // namespace treeweigh
