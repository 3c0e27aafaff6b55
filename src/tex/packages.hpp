// Classes and packages, with their options. Only the paper's own are read.
#pragma once

#include "tex/environments.hpp"
#include "tex/files.hpp"

namespace treeweigh::latex::expansion {

class Packages {
public:
    Packages(Expander& tex, Files& files, Hooks& hooks, Environments& environments);

private:
    using OptionList = std::vector<std::string>;

    /// One that is being read.
    struct OpenPackage {
        OptionList given;
        bool is_class = false;
        std::vector<std::pair<std::string, Token>> declared; ///< each with what runs its code
        std::optional<Token> for_others;
        Tokens at_end;
    };

    OptionList names_in(const Tokens& list);
    const Word* loaded_word(const std::string& file);
    void document_class(const Token& token);
    void use_package(const Token& token);
    void load(const std::string& name, bool is_class, OptionList options, Span where);
    void pass_options(const Token& token);
    void declare_option(const Token& token);
    void run_options(const Token& token);
    void at_end(const Token& token);
    void test_loaded(const Token& token);

    Expander& tex_;
    Files& files_;
    Hooks& hooks_;
    Environments& environments_;

    OptionList global_;
    std::map<std::string, OptionList> options_; ///< by the name of the file
    std::optional<Doubt> options_doubt_;        ///< some options may not be those that TeX has
    std::vector<OpenPackage> open_;
    bool keeps_preambles_ = false; ///< those of the parts
};

} // namespace treeweigh::latex::expansion
