// The flags that choose the format in which `show` and `infer` write a derivation.
#pragma once

#include "cli/command.hpp"
#include "render/formats.hpp"

namespace treeweigh {

class Formats {
public:
    /// States `--to`, `-o` and the flags of each format.
    void declare(Flags& flags, Context& context);

    /// Writes the derivation where the flags say, or reports why it cannot.
    void deliver(Context& context, const Subject& subject, TextOptions text,
                 const PageOptions& page, latex::Lemmas lemmas = {}) const;
    void deliver(Context& context, const ProofSubject& subject, Notation notation) const;
    void deliver(Context& context, const ProofSubject& subject, const std::string& file,
                 Notation notation) const;

private:
    FormatOptions options_;
};

} // namespace treeweigh
