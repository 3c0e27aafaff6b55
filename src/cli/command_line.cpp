#include "cli/command_line.hpp"

#include "cli/command.hpp"
#include "cli/number_pair.hpp"
#include "core/lists.hpp"
#include "source/suggest.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iterator>
#include <map>
#include <stdexcept>
#include <utility>

namespace treeweigh {
namespace {

/// Such as `multi`, or `multi beta`: the words of a `system` line.
DeclaredSystem system_called(const std::string& words) {
    for (const System system : all_systems) {
        const std::string name(system_name(system));
        if (words == name || words == name + " none") {
            return {system, words == name ? std::optional(usual_quantity(system)) : std::nullopt};
        }
        for (const Quantity count : all_quantities) {
            if (words == name + " " + std::string(quantity_name(count)) &&
                (nests(system) || count != Quantity::space)) {
                return {system, count};
            }
        }
    }
    throw std::invalid_argument(
        "--system needs tree, sequence or multi, which transitions, krivine, "
        "beta or none may follow, as in 'multi beta'; found `" +
        words + "`");
}

constexpr const char* overview_footer = R"(Examples:
  treeweigh check @examples                    check every .deriv file in a folder
  treeweigh run --trace -e '(\x. x x) \y. y'   print each state of the λIAM
  treeweigh predict -e '(\x. x x) \y. y'       the exact cost of a run, without the run
  treeweigh infer -e '(\x. x x) \y. y'         find the derivation of |- t : *
  treeweigh show @examples/example.deriv       a derivation in full; --to gives LaTeX

`@examples` is the folder of derivations that comes with treeweigh.
`treeweigh COMMAND --help` lists a command's flags.

Exit codes: 0 all holds; 1 the input is wrong, or a run disagrees with a weight;
2 wrong usage, a file that cannot be read or written, or nothing to check;
3 nothing was found wrong, but a budget or a limit stopped the work.)";

/// CLI11 takes `[a]` for a list, and hands what follows `--` back to the program's own flags. Such
/// words wear this mark while it reads them.
constexpr char as_it_stands = '\x1F';

std::string unmarked(std::string word) {
    std::erase(word, as_it_stands);
    return word;
}

class Cli11Flags final : public Flags {
public:
    explicit Cli11Flags(CLI::App& command) : command_(command) {}

    void flag(const std::string& name, bool& value, const std::string& help) override {
        last_ = command_.add_flag(name, value, help);
    }

    void option(const std::string& name, const std::string& kind, const std::string& help,
                std::function<void(const std::string&)> read) override {
        last_ = command_
                    .add_option_function<std::string>(
                        name, [read](const std::string& word) { read(unmarked(word)); }, help)
                    ->type_name(kind);
    }

    void words(const std::string& name, std::vector<std::string>& values,
               const std::string& help) override {
        const auto read = [&values](const std::vector<std::string>& given) {
            std::transform(given.begin(), given.end(), std::back_inserter(values), unmarked);
        };
        last_ =
            command_.add_option_function<std::vector<std::string>>(name, read, help)->type_name("");
    }

    void required() override { last_->required(); }
    void excludes(const std::string& other) override { last_->excludes(other); }

private:
    CLI::App& command_;
    CLI::Option* last_ = nullptr;
};

/// CLI11 2.5 and later reflow a footer into one paragraph, so the examples are added here.
class HelpWithExamples final : public CLI::Formatter {
public:
    explicit HelpWithExamples(std::string examples) : examples_(std::move(examples)) {}

    std::string make_help(const CLI::App* app, std::string name,
                          CLI::AppFormatMode mode) const override {
        std::string help = Formatter::make_help(app, std::move(name), mode);
        return help.erase(help.find_last_not_of('\n') + 1) + "\n\n" + examples_ + "\n";
    }

private:
    std::string examples_;
};

class CommandLine {
public:
    explicit CommandLine(Context& context) : context_(context) {
        app_.set_version_flag("--version", "treeweigh " TREEWEIGH_VERSION);
        app_.require_subcommand(0, 1);
        app_.formatter(std::make_shared<HelpWithExamples>(overview_footer));
        for (const auto make :
             {check_command, fix_command, run_command, predict_command, infer_command,
              sweep_command, show_command, growth_command, lsp_command}) {
            add(make());
        }
    }

    void obey(const std::vector<std::string>& arguments) {
        try {
            app_.parse(prepared(arguments));
        } catch (const CLI::CallForHelp&) {
            return print(app_.help());
        } catch (const CLI::CallForVersion&) {
            return print(app_.version() + "\n");
        } catch (const CLI::ParseError& error) {
            return refuse(arguments, unmarked(error.what()));
        } catch (const std::invalid_argument& error) {
            return refuse(arguments, unmarked(error.what()));
        }
        if (app_.get_subcommands().empty()) {
            return refuse(arguments, "");
        }
        commands_.at(app_.get_subcommands().front()->get_name())->run(context_);
    }

private:
    /// In reverse, as CLI11 wants them.
    std::vector<std::string> prepared(const std::vector<std::string>& arguments) {
        const bool known = !arguments.empty() && commands_.contains(arguments.front());
        const auto option = [&](const std::string& word) -> const CLI::Option* {
            return known && word.starts_with('-')
                       ? app_.get_subcommand(arguments.front())
                             ->get_option_no_throw(word.substr(0, word.find('=')))
                       : nullptr;
        };
        std::vector<std::string> words;
        bool is_value = false;
        bool flags_ended = false;
        for (const std::string& word : arguments) {
            if (is_value && option(word) != nullptr) {
                throw std::invalid_argument(words.back() + " needs a value, and `" + word +
                                            "` is a flag");
            }
            if (known && word == "--" && !is_value && !std::exchange(flags_ended, true)) {
                continue;
            }
            words.push_back(flags_ended || word.starts_with('[') ? as_it_stands + word : word);
            is_value = !flags_ended && !is_value && option(word) != nullptr &&
                       option(word)->get_items_expected_min() > 0 &&
                       word.find('=') == std::string::npos;
        }
        return {words.rbegin(), words.rend()};
    }

    void print(const std::string& text) {
        context_.wants_json = false;
        context_.console.out << text;
    }

    void refuse(const std::vector<std::string>& arguments, std::string message) {
        context_.wants_json = contains(arguments, "--json");
        const bool known = !arguments.empty() && commands_.contains(arguments.front());
        if (arguments.empty() || arguments.front().starts_with('-')) {
            message = "give a command first, as in `treeweigh check FILE`";
        } else if (!known) {
            std::vector<std::string_view> names;
            for (const auto& [name, command] : commands_) {
                names.push_back(name);
            }
            const auto meant = nearest(arguments.front(), names);
            message = "there is no command `" + arguments.front() + "`" +
                      (meant ? " (did you mean `" + std::string(*meant) + "`?)" : "");
        }
        context_.usage_error(message + "; see `treeweigh " +
                             (known ? arguments.front() + " " : "") + "--help`");
    }

    void add(std::unique_ptr<Command> command) {
        const About about = command->about();
        CLI::App& added = *app_.add_subcommand(about.name, about.summary)->group("Commands");
        added.formatter(std::make_shared<HelpWithExamples>("Examples:\n" + about.examples));
        Cli11Flags flags(added);
        Budgets& budgets = context_.budgets;
        added.option_defaults()->group("Common options");
        flags.flag("--json", context_.wants_json, "Write one JSON document");
        flags.flag("--strict", context_.strict,
                   "Exit with 1 on any warning, and on any tree that is conditional or skipped");
        flags.number("--pointer-size", budgets.pointer_size, 1, max_number,
                     "X, the size of a pointer (default: ⌈log₂ of the term's size⌉)");
        flags.number("--max-steps", budgets.max_steps, 0, max_number, "The most " + about.budget);
        flags.number("--max-nodes", budgets.max_nodes, 1, largest_max_nodes,
                     "The most terms, types and steps to generate (default: 10^7)");
        added.option_defaults()->group("Options");
        command->declare(flags, context_);
        if (contains(std::array<std::string_view, 5>{"check", "show", "fix", "infer", "lsp"},
                     about.name)) {
            flags.option(
                "--system", "NAME",
                "tree (the default), sequence or multi, where no text declares one",
                [this](const std::string& words) { context_.host.system = system_called(words); });
        }
        commands_.emplace(about.name, std::move(command));
    }

    Context& context_;
    CLI::App app_{"Checks tree-type derivations, weighs them, and confirms each weight against the "
                  "space of the λIAM.",
                  "treeweigh"};
    std::map<std::string, std::unique_ptr<Command>> commands_;
};

} // namespace

// CLI11's own reading of numbers takes -1, and reads 010 as eight.
std::uint64_t Flags::read_number(const std::string& name, const std::string& text,
                                 std::uint64_t least, std::uint64_t most) {
    const auto given = whole_number(text);
    if (!given || *given < least || *given > most) {
        throw std::invalid_argument(name + " needs a whole number from " + std::to_string(least) +
                                    " to " + std::to_string(most) + ", found `" + text + "`");
    }
    return *given;
}

void obey(const std::vector<std::string>& arguments, Context& context) {
    CommandLine(context).obey(arguments);
}

} // namespace treeweigh
