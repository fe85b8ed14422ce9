#pragma once

// A text as lines and characters. What is no part of the matrix is blanked out, so that all else keeps its place.

#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.hpp"

namespace polymat {

std::string_view first_character(std::string_view text);
/// The bytes of the space or tab, of any width, that starts the text, or 0.
std::size_t space_length(std::string_view text);

inline std::string_view part_of(std::string_view text, Span span) {
  return text.substr(span.begin, span.end - span.begin);
}
/// Without their line breaks.
std::vector<Span> lines_of(std::string_view text);
/// Without the spaces and line breaks at its ends.
Span trimmed(std::string_view text, Span span);
inline std::string_view trimmed_part(std::string_view text, Span span) { return part_of(text, trimmed(text, span)); }

/// Line breaks stay.
void blank_out(std::string& text, Span span);

}  // namespace polymat
