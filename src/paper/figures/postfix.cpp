#include "paper/figures/postfix.hpp"

#include "core/lists.hpp"
#include "paper/figures/vocabulary.hpp"
#include "source/suggest.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::array<std::string_view, 6> bussproofs_commands{
    R"(\AxiomC \Axiom \AXC \AX)",
    R"(\UnaryInfC \UnaryInf \UIC \UI \DeduceC \Deduce)",
    R"(\BinaryInfC \BinaryInf \BIC \BI)",
    R"(\TrinaryInfC \TrinaryInf \TIC \TI)",
    R"(\QuaternaryInfC \QuaternaryInf \QIC \QI)",
    R"(\QuinaryInfC \QuinaryInf \QuIC \QuI)"};

} // namespace

void PostfixReader::infer(std::size_t count, Cursor formula, Inference made) {
    if (starts_.within(formula) > 0) {
        open_.trouble = "it mixes two packages for proof trees";
    }
    if (count > stack_.size()) {
        miscount("an inference has more premises than stand before it", command_);
        count = stack_.size();
    }
    for (std::size_t at = stack_.size() - count; at < stack_.size(); ++at) {
        // bussproofs puts an empty hypothesis over an axiom.
        if (const Inference& above = open_.nodes[stack_[at]];
            count > 1 || above.bar != Bar::none || !above.formula.empty()) {
            made.premises.push_back(stack_[at]);
        }
    }
    stack_.resize(stack_.size() - count);
    stack_.push_back(static_cast<std::uint32_t>(open_.nodes.size()));
    open_.nodes.push_back(std::move(made));
    commands_.push_back(command_);
}

void PostfixReader::miscount(std::string what, Span where) {
    if (!open_.miscount) {
        open_.miscount = {std::move(what), without_chain(where)};
    }
}

void PostfixReader::display(std::size_t end, bool is_asked) {
    if (stack_.size() > 1) {
        miscount("some of its hypotheses lead to no conclusion", commands_[stack_.front()]);
    }
    if (open_.miscount) {
        open_.miscount->is_certain = is_asked && !has_unknown_;
    }
    if (!stack_.empty() || open_.trouble) {
        open_.begin = begin_.value_or(end - 1);
        open_.end = end;
        figures_.push_back(std::move(open_));
    }
    open_ = {};
    stack_.clear();
    commands_.clear();
    begin_.reset();
    usual_line_ = next_line_ = {};
    left_label_.clear();
    right_label_.clear();
}

bool PostfixReader::ebproof_inference(Cursor& text, std::string_view name) {
    Cursor rest = text;
    rest.take();
    const EbproofStyle style = keys_.with(rest.optional());
    const Cursor first = rest.argument();
    const std::string count = name == "infer" ? first.text() : "";
    if (name == "hypo") {
        infer(0, first, {style.printed(first)});
    } else if (name == "ellipsis") {
        const Cursor formula = rest.argument();
        infer(1, formula, {style.printed(formula), Bar::several});
    } else if (!count.empty() && count.size() < 4 && all_of(count, is_digit)) {
        // This argument replaces the key `right label`, even if it is left out.
        std::vector<Items> labels{items_of(rest.optional().rest())};
        if (style.left_label) {
            labels.insert(labels.begin(), items_of(style.left_label->rest()));
        }
        const Cursor formula = rest.argument();
        infer(std::stoul(count), formula, {style.printed(formula), style.bar, std::move(labels)});
    } else {
        return false;
    }
    begin_ = begin_.value_or(text.at());
    text = rest;
    return true;
}

/// The name is in small letters, and without `\ebproof`.
bool PostfixReader::ebproof_statement(Cursor& text, std::string_view name) {
    if (among(name, "hypo infer ellipsis")) {
        return ebproof_inference(text, name);
    }
    if (!in_environment_ && !text.peek().text().starts_with("\\ebproof")) {
        return false;
    }
    text.take();
    if (name == "overlay") {
        open_.trouble = "`\\overlay` prints one tree over another";
        return true;
    }
    const Cursor first = text.argument();
    if (name == "set") {
        keys_.set(first);
    } else if (name.starts_with("new")) {
        keys_.define_style(first.text(), text.argument());
    } else if (name == "delims") {
        text.argument();
    } else if (name == "rewrite" &&
               none_of(first.rest(), [](const Token& token) { return token.is("\\treebox"); })) {
        open_.trouble = "`\\rewrite` prints something else for a part of it";
    }
    return true;
}

bool PostfixReader::bussproofs_setting(Cursor& text) {
    const std::string_view name = text.peek().text();
    if (among(name, R"(\RightLabel \LeftLabel \RL \LL)")) {
        text.take();
        (name[1] == 'L' ? left_label_ : right_label_) = items_of(text.argument().rest());
        return true;
    }
    const bool lasts = name.starts_with("\\always");
    const std::string kind = lower_case(name.substr(lasts ? 7 : 1));
    if (among(kind, "noline singleline doubleline")) {
        next_line_.is_single = kind == "singleline";
        usual_line_.is_single = lasts ? next_line_.is_single : usual_line_.is_single;
    } else if (among(kind, "solidline dottedline dashedline")) {
        next_line_.is_solid = kind == "solidline";
        usual_line_.is_solid = lasts ? next_line_.is_solid : usual_line_.is_solid;
    } else {
        return false;
    }
    text.take();
    return true;
}

bool PostfixReader::bussproofs_inference(Cursor& text) {
    const std::string_view name = text.peek().text();
    const auto row = std::find_if(bussproofs_commands.begin(), bussproofs_commands.end(),
                                  [&](std::string_view names) { return among(name, names); });
    if (row == bussproofs_commands.end()) {
        return false;
    }
    begin_ = begin_.value_or(text.at());
    text.take();
    text.optional();
    const Cursor formula = text.accept("$") ? text.until("$") : text.argument();
    Inference made{items_of(formula.rest())};
    if (row != bussproofs_commands.begin()) { // over a hypothesis, the settings wait
        const BussproofsLine line = std::exchange(next_line_, usual_line_);
        made.bar = line.is_single && line.is_solid && !name.starts_with("\\Deduce") ? Bar::rule
                                                                                    : Bar::several;
        for (Items* label : {&left_label_, &right_label_}) {
            if (!label->empty()) {
                made.labels.push_back(std::exchange(*label, {}));
            }
        }
    }
    infer(static_cast<std::size_t>(row - bussproofs_commands.begin()), formula, std::move(made));
    return true;
}

bool PostfixReader::environment(Cursor& text) {
    const std::size_t start = text.at();
    in_environment_ = text.take().is(Category::begin);
    if (in_environment_) {
        begin_ = stack_.empty() ? std::optional(start) : begin_;
        keys_.set(text.optional());
    } else {
        display(start + 1, true);
    }
    return true;
}

bool PostfixReader::take(Cursor& text) {
    const std::size_t start = text.at();
    const Token& token = text.peek();
    const std::string_view name = token.text();
    command_ = token.where;
    if (stack_.empty() && (token.is(Category::begin) || token.is("\\["))) {
        has_unknown_ = false;
    }
    if (token.is(Category::open) || token.is(Category::begin) || token.is("\\[") ||
        token.is("\\begingroup")) {
        keys_.open_group();
    } else if (token.is(Category::close) || token.is(Category::end) || token.is("\\]") ||
               token.is("\\endgroup")) {
        keys_.close_group();
    }
    if (!token.is(Category::command)) {
        return token.word->category >= Category::begin && name.starts_with("prooftree") &&
               environment(text);
    }
    if (!foreign_.contains(token.word)) {
        const std::string statement =
            lower_case(name.substr(name.starts_with("\\ebproof") ? 8 : 1));
        if (among(name, R"(\DisplayProof \DP \endprooftree)")) {
            display(start + 1, true);
            return false;
        }
        if (name == "\\justifies") {
            open_.trouble = "the package prooftree is not read";
            begin_ = begin_.value_or(start);
            return false;
        }
        if (among(statement,
                  "hypo infer ellipsis set rewrite delims overlay newstyle newrulestyle")) {
            return ebproof_statement(text, statement);
        }
        if (bussproofs_setting(text) || bussproofs_inference(text)) {
            return true;
        }
        foreign_.insert(token.word);
    }
    has_unknown_ = has_unknown_ || vocabulary(name).role == Role::unknown;
    return false;
}

} // namespace treeweigh::latex
