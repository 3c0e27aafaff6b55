// How a command states its flags, with no word of the library that reads them.
#pragma once

#include "cli/context.hpp"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace treeweigh {

/// The flags of one command. Each stores its value in a variable that outlives the reading.
class Flags {
public:
    virtual ~Flags() = default;

    virtual void flag(const std::string& name, bool& value, const std::string& help) = 0;

    /// `read` may throw `std::invalid_argument`, with a message for the user. A name with no dash
    /// is positional.
    virtual void option(const std::string& name, const std::string& kind, const std::string& help,
                        std::function<void(const std::string&)> read) = 0;

    /// Any number of positional words.
    virtual void words(const std::string& name, std::vector<std::string>& values,
                       const std::string& help) = 0;

    /// These are about the flag that was stated last.
    virtual void required() = 0;
    virtual void excludes(const std::string& other) = 0;

    template <class Text>
    Flags& text(const std::string& name, Text& value, const std::string& kind,
                const std::string& help) {
        option(name, kind, help, [&value](const std::string& given) { value = given; });
        return *this;
    }

    template <class Number>
    Flags& number(const std::string& name, Number& value, std::uint64_t least, std::uint64_t most,
                  const std::string& help) {
        option(name, "N", help, [&value, name, least, most](const std::string& given) {
            value = read_number(name, given, least, most);
        });
        return *this;
    }

private:
    static std::uint64_t read_number(const std::string& name, const std::string& text,
                                     std::uint64_t least, std::uint64_t most);
};

struct About {
    std::string name;
    std::string summary;
    std::string budget; ///< what --max-steps counts
    std::string examples;
};

inline constexpr const char* iam_budget_help = "λIAM transitions (default: 10^9)";
inline constexpr const char* krivine_budget_help = "Krivine steps (default: 10^7)";

/// Each command is one of these, in a file of its own, and is listed in command_line.cpp.
class Command {
public:
    virtual ~Command() = default;

    [[nodiscard]] virtual About about() const = 0;
    virtual void declare(Flags& flags, Context& context) = 0;
    virtual void run(Context& context) = 0;
};

std::unique_ptr<Command> check_command();
std::unique_ptr<Command> run_command();
std::unique_ptr<Command> predict_command();
std::unique_ptr<Command> infer_command();
std::unique_ptr<Command> sweep_command();
std::unique_ptr<Command> show_command();
std::unique_ptr<Command> growth_command();
std::unique_ptr<Command> fix_command();
std::unique_ptr<Command> lsp_command();

} // namespace treeweigh
