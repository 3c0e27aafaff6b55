#include "problems/command.hpp"
#include "problems/reading.hpp"
#include "problems/terms.hpp"
#include "read/deriv/scan.hpp"
#include "read/terms/dialects.hpp"
#include "syntax/tree_builder.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

class BlcReader {
public:
    BlcReader(Symbols& symbols, FileId file, const TermText& text)
        : out(file, text.text.size()), symbols_(symbols), text_(text),
          end_(text.text.data() + text.text.size()), past_(text.text.data()) {}

    TreeBuilder out;

    std::optional<Problem> read(bool was_packed) {
        do {
            if (auto problem = read_code()) {
                return problem;
            }
        } while (!open_.empty());
        if (next() != end_ && !was_packed) {
            return *next() == '0' || *next() == '1'
                       ? Problem(fault::bits_left_over, place(next(), next() + 1))
                       : unexpected("the end of the term");
        }
        out.tree.whole = Range{0, out.tree.size()};
        return was_packed ? trailing_bytes() : std::nullopt;
    }

private:
    enum class Awaited : std::uint8_t { body, function, argument };

    struct Open {
        Awaited part;
        Span code;
    };

    [[nodiscard]] const char* next() const { return scan::skip_space(past_, end_); }

    [[nodiscard]] std::optional<Problem> trailing_bytes() const {
        const char* first = scan::skip_space(past_ + scan::word_at(past_, end_).size(), end_);
        if (first == end_) {
            return std::nullopt;
        }
        const auto bytes = static_cast<std::uint64_t>(std::count_if(first, end_, is_digit) / 8);
        return Problem(fault::trailing_bytes, place(first, first + 8), {Count(bytes)});
    }

    bool take(char bit) {
        const bool there = *next() == bit;
        past_ = there ? next() + 1 : past_;
        return there;
    }

    [[nodiscard]] Span place(const char* from, const char* to) const {
        return text_.place(out.tree.file, {from, to});
    }

    [[nodiscard]] Problem unexpected(const std::string& wanted) const {
        if (next() == end_) {
            return {fault::expected, place(past_, past_), {wanted, "the end of the text"}};
        }
        const char* past = next() + first_character({next(), end_}).length;
        return {fault::expected, place(next(), past), {wanted, Quote{std::string(next(), past)}}};
    }

    /// The start of an abstraction or an application, or a whole variable.
    std::optional<Problem> read_code() {
        const char* start = next();
        std::uint32_t index = 0;
        while (take('1')) {
            ++index;
        }
        if (!take('0')) {
            return unexpected("`0` or `1`");
        }
        if (index > out.open_binders()) {
            return Problem(fault::index_too_large, place(start, past_),
                           {Count(index), Count(out.open_binders())});
        }
        if (index > 0) {
            out.add(NodeKind::bound, index - 1, place(start, past_));
            close_finished();
        } else if (take('1')) {
            open_.push_back({Awaited::function, place(start, past_)});
        } else if (!take('0')) {
            return unexpected("`0` or `1`");
        } else if (out.open_binders() == max_nesting) {
            return limit_problem({Limit::nesting, max_nesting}, place(start, past_));
        } else {
            open_.push_back({Awaited::body, place(start, past_)});
            out.bind(symbols_.intern("x" + std::to_string(out.open_binders() + 1)),
                     open_.back().code);
        }
        return std::nullopt;
    }

    void close_finished() {
        for (; !open_.empty() && open_.back().part != Awaited::function; open_.pop_back()) {
            if (open_.back().part == Awaited::body) {
                out.unbind(NodeKind::lam, open_.back().code);
            } else {
                out.add(NodeKind::app, 0, open_.back().code);
            }
        }
        if (!open_.empty()) {
            open_.back().part = Awaited::argument;
        }
    }

    Symbols& symbols_;
    const TermText& text_;
    const char* end_;
    const char* past_; ///< the last bit that was read
    std::vector<Open> open_;
};

} // namespace

std::vector<Problem> read_blc(Corpus& corpus, FileId file, const TermText& text, bool was_packed) {
    BlcReader reader(corpus.store.symbols, file, text);
    const std::optional<Problem> problem = reader.read(was_packed);
    corpus.set_tree(std::move(reader.out.tree));
    return problem ? std::vector{*problem} : std::vector<Problem>{};
}

} // namespace treeweigh
