#include "import/lines.hpp"

#include "syntax/words.hpp"

namespace polymat {

std::string_view first_character(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && continues_character(text[length])) ++length;
  return text.substr(0, length);
}

std::size_t space_length(std::string_view text) {
  constexpr std::string_view wide_spaces =
      "\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u200B\u202F\uFEFF";
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return text.front() == ' ' || text.front() == '\t' || text.front() == '\f' ? 1 : 0;
  const std::string_view character = first_character(text);
  return !continues_character(text.front()) && has_part(wide_spaces, character) ? character.size() : 0;
}

std::vector<Span> lines_of(std::string_view text) {
  std::vector<Span> lines;
  for (std::uint32_t start = 0; start < text.size();) {
    const auto end = static_cast<std::uint32_t>(std::min(text.find_first_of("\r\n", start), text.size()));
    lines.push_back({start, end});
    start = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
  }
  return lines;
}

Span trimmed(std::string_view text, Span span) {
  const auto is_blank = [&](std::uint32_t at) {
    while (at > 0 && continues_character(text[at])) --at;
    return text[at] == '\n' || text[at] == '\r' || space_length(text.substr(at)) > 0;
  };
  while (span.begin < span.end && is_blank(span.begin)) ++span.begin;
  while (span.begin < span.end && is_blank(span.end - 1)) --span.end;
  return span;
}

void blank_out(std::string& text, Span span) {
  for (std::uint32_t at = span.begin; at < span.end; ++at) {
    if (text[at] != '\n' && text[at] != '\r') text[at] = ' ';
  }
}

}  // namespace polymat
