#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "syntax/source.hpp"

namespace polymat {

/// `words` are parted by single spaces.
inline bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
    end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
  }
  return false;
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline bool has_part(std::string_view text, std::string_view part) { return text.find(part) != std::string::npos; }

inline std::string in_lower_case(std::string text) {
  for (char& c : text) c = is_letter(c) ? static_cast<char>(c | ' ') : c;
  return text;
}

}  // namespace polymat
