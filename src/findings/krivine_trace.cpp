#include "findings/krivine_trace.hpp"

#include "syntax/printer.hpp"

#include <array>

namespace treeweigh {
namespace {

constexpr std::size_t pieces_of_a_closure = 60;
constexpr std::size_t closures_in_a_cell = 6;
constexpr std::string_view no_room = "…(cut)";

} // namespace

std::string_view move_name(KrivineMove move) {
    constexpr std::array names{"push", "β", "var"};
    return names.at(raw(move));
}

void KrivineTracer::follow(const KrivineStep& step) {
    const SpeltTerm term = spelling_.unfold(term_);
    move_ = step.move;
    if (step.move == KrivineMove::push) {
        closures_.push_back({spelling_.argument(term), env_});
        stack_.push_back(step.closure);
        term_ = spelling_.function(term);
    } else if (step.move == KrivineMove::bind) {
        stack_.pop_back();
        closures_[step.closure].name = spelling_.name(term);
        closures_[step.closure].next = env_;
        env_ = step.closure + 1;
        term_ = spelling_.body(term);
    } else {
        term_ = closures_[step.closure].term;
        env_ = closures_[step.closure].env;
    }
}

// NOLINTBEGIN(misc-no-recursion): bounded by `room`, which each closure lowers
void KrivineTracer::append_env(std::string& text, Link env, std::size_t& room) {
    text += env == 0 ? "ε" : "";
    for (Link at = env; at != 0; at = closures_[at - 1].next) {
        text += at == env ? "" : "·";
        if (room == 0) {
            text += no_room;
            return;
        }
        text += "[";
        text += spelling_.store().symbols.text(closures_[at - 1].name);
        text += "←";
        append_closure(text, closures_[at - 1], room);
        text += "]";
    }
}

void KrivineTracer::append_closure(std::string& text, const Closure& closure, std::size_t& room) {
    --room;
    text += "(" + print(spelling_, closure.term, Notation::paper(), pieces_of_a_closure) + ", ";
    append_env(text, closure.env, room);
    text += ")";
}
// NOLINTEND(misc-no-recursion)

KrivineRow KrivineTracer::row() {
    KrivineRow made{move_, print(spelling_, term_, Notation::paper(), pieces_of_a_closure), "",
                    stack_.empty() ? "ε" : ""};
    std::size_t room = closures_in_a_cell;
    append_env(made.environment, env_, room);
    room = closures_in_a_cell;
    for (auto next = stack_.rbegin(); next != stack_.rend(); ++next) {
        made.stack += next == stack_.rbegin() ? "" : "·";
        if (room == 0) {
            made.stack += no_room;
            break;
        }
        append_closure(made.stack, closures_[*next], room);
    }
    return made;
}

} // namespace treeweigh
