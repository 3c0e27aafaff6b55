// The one JSON document of a command. grammar/report.schema.json describes it.
#pragma once

#include "analysis/routes.hpp"
#include "findings/family_cost.hpp"
#include "findings/krivine_trace.hpp"
#include "findings/results.hpp"
#include "render/text/diagnostic.hpp"

#include <nlohmann/json_fwd.hpp>

#include <functional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

/// Keeps each entry as text, since a tree of 100,000 derivations would take ten times the room.
class JsonReport {
public:
    /// Makes sure that the document has this list, even if it stays empty.
    void declare_list(std::string_view key) { list(key); }

    void add(const Diagnostic& diagnostic);
    void add(const DerivationRow& row);
    void add(const TraceRow& row);
    void add(const KrivineRow& row);
    void add(const SizeRow& row);
    void add_growth_row(std::uint64_t n, const Scale& scale, const Cost* prediction);
    void add_mended(const std::string& file, const std::string& name, std::size_t lines,
                    bool in_part);

    void set(const Scale& scale);
    void set(const KrivineRun& run);
    void set(const Scale& scale, const IamRun& run);
    void set(const Scale& scale, const Cost& prediction);
    void set(const Scale& scale, const Weight& weight, const Count& states);
    void set(const FamilyCost& cost);
    void set_text(std::string_view key, std::string_view text);
    void set_flag(std::string_view key, bool flag);

    /// Adds an item to `terms`, with the fields that `fill` sets and the verdict that it returns.
    void add_term(std::uint32_t line, const std::function<Verdict()>& fill);

    void write(std::ostream& out, Verdict verdict) const;

private:
    struct Field {
        std::string key;
        std::string text;
        bool is_list;
    };

    std::string& list(std::string_view key);
    void set_all(const nlohmann::ordered_json& fields);

    std::vector<Field> fields_;
    std::string diagnostics_;
};

} // namespace treeweigh
