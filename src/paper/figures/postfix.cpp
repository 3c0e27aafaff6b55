#include "paper/figures/postfix.hpp"

#include "core/lists.hpp"
#include "paper/figures/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::array<std::string_view, 6> bussproofs_commands{
    R"(\AxiomC \Axiom \AXC \AX \hypo \Hypo)", R"(\UnaryInfC \UnaryInf \UIC \UI \DeduceC \Deduce)",
    R"(\BinaryInfC \BinaryInf \BIC \BI)",     R"(\TrinaryInfC \TrinaryInf \TIC \TI)",
    R"(\QuaternaryInfC \QuaternaryInf)",      R"(\QuinaryInfC \QuinaryInf)"};

} // namespace

std::vector<Items> option_labels(Cursor options, bool has_keys) {
    std::vector<Items> labels;
    while (has_keys && !options.done()) {
        Cursor option = options.until(",");
        if (among(lower_case(option.until("=").text()), "left right lab leftlabel rightlabel")) {
            labels.push_back(items_of(option.rest()));
        }
    }
    if (!options.done()) {
        labels.push_back(items_of(options.rest()));
    }
    return labels;
}

void PostfixReader::infer(std::size_t count, Cursor formula) {
    next_.formula = items_of(formula.rest());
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
            next_.premises.push_back(stack_[at]);
        }
    }
    stack_.resize(stack_.size() - count);
    stack_.push_back(static_cast<std::uint32_t>(open_.nodes.size()));
    open_.nodes.push_back(std::exchange(next_, {{}, usual_bar_}));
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
    next_.bar = usual_bar_ = Bar::rule;
}

bool PostfixReader::ebproof_inference(Cursor& text) {
    Cursor rest = text;
    const Token& command = rest.take();
    const Cursor keys = rest.optional();
    const std::string options = keys.text();
    const std::string count = rest.argument().text();
    if (command.is("\\ellipsis") || command.is("\\Ellipsis")) {
        next_.bar = Bar::several;
        infer(1, rest.argument());
    } else if (!count.empty() && count.size() < 4 && all_of(count, is_digit)) {
        for (const std::string_view style : {"norule", "double", "dotted", "dashed"}) {
            next_.bar = options.find(style) != std::string::npos ? Bar::several : next_.bar;
        }
        next_.labels = option_labels(keys, true);
        next_.labels.push_back(items_of(rest.optional().rest()));
        infer(std::stoul(count), rest.argument());
    } else {
        return false;
    }
    text = rest;
    return true;
}

bool PostfixReader::bussproofs_inference(Cursor& text) {
    const std::string_view name = text.peek().text();
    const auto row =
        std::find_if(bussproofs_commands.begin(), bussproofs_commands.end(),
                     [&](std::string_view names) { return among(name, names); });
    if (row == bussproofs_commands.end()) {
        foreign_.insert(text.peek().word);
        return false;
    }
    next_.bar = name.starts_with("\\Deduce") ? Bar::several : next_.bar;
    text.take();
    text.optional();
    const Cursor formula = text.accept("$") ? text.until("$") : text.argument();
    if (row == bussproofs_commands.begin()) { // a label waits for the next inference
        Inference waiting = std::exchange(next_, {});
        infer(0, formula);
        next_ = std::move(waiting);
    } else {
        infer(static_cast<std::size_t>(row - bussproofs_commands.begin()), formula);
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
    if (token.word->category >= Category::begin && name.starts_with("prooftree")) {
        if (token.is(Category::end)) {
            display(start + 1, true);
        }
        begin_ = token.is(Category::begin) && stack_.empty() ? std::optional(start) : begin_;
        return false;
    }
    if (!token.is(Category::command)) {
        return false;
    }
    if (foreign_.contains(token.word)) {
        pass_over(token);
        return false;
    }
    if (among(name, R"(\DisplayProof \DP \endprooftree)")) {
        display(start + 1, true);
    } else if (among(name, R"(\RightLabel \LeftLabel \RL \LL)")) {
        text.take();
        next_.labels.push_back(items_of(text.argument().rest()));
        return true;
    } else if (among(name, R"(\noLine \doubleLine \dottedLine \dashedLine)")) {
        next_.bar = Bar::several;
    } else if (among(name, R"(\singleLine \solidLine)")) {
        next_.bar = Bar::rule;
    } else if (name.starts_with("\\always") && name.ends_with("Line")) {
        next_.bar = usual_bar_ =
            among(name.substr(7), "SingleLine SolidLine") ? Bar::rule : Bar::several;
    } else if (name == "\\justifies") {
        open_.trouble = "the package prooftree is not read";
        begin_ = begin_.value_or(start);
    } else if (among(name, R"(\infer \Infer \ellipsis \Ellipsis)") ? ebproof_inference(text)
                                                                   : bussproofs_inference(text)) {
        begin_ = begin_.value_or(start);
        return true;
    } else {
        pass_over(token);
    }
    return false;
}

void PostfixReader::pass_over(const Token& command) {
    has_unknown_ = has_unknown_ || vocabulary(command.text()).role == Role::unknown;
}

} // namespace treeweigh::latex
