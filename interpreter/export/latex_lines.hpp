#pragma once

// A formula does not wrap by itself, so sentences, long sums and tables are broken into lines here. All is for math
// mode, and uses only what amsmath, amssymb, MathJax and KaTeX share.

#include "ring/sentence.hpp"

namespace polymat {

using LatexLines = std::vector<std::string>;

/// About how many letters of text it is wide.
std::size_t latex_width(std::string_view formula);

/// Breaks a formula before its outer signs and after its outer commas.
LatexLines formula_lines(const std::string& formula, std::size_t width);
/// For any text at all, which stays text.
LatexLines text_lines(const std::string& text, std::size_t width);
LatexLines sentence_lines(const Sentence& sentence, const Ring* ring, std::size_t width);
/// A symbol is bold if the ring, which may be null, has a variable of its name.
std::string latex_symbol(const std::string& name, const Ring* ring);
/// From the wording of a Sentence.
std::string latex_symbols(std::string_view symbols, const Ring* ring);

/// One formula, with the lines flush left.
std::string stacked(const LatexLines& lines);
/// The first row is the heading.
std::string latex_table(const std::vector<std::vector<LatexLines>>& rows);

}  // namespace polymat
