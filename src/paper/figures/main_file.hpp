// The main file of a paper, for a part that names it.
#pragma once

#include "source/texts.hpp"

#include <atomic>
#include <optional>
#include <string>

namespace treeweigh {

/// The file that a comment such as `% !TEX root = main.tex` names, near the top of a `.tex` file.
std::optional<std::string> main_file_of(const std::string& path, Texts& texts);

/// The same, if that file does read this one. Otherwise the part is a paper of its own.
std::optional<std::string> main_file_that_reads(const std::string& path, Texts& texts,
                                                const std::atomic<bool>* cancelled);

} // namespace treeweigh
