#include "formats/diagnostics.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>

#include "formats/colour.hpp"

namespace polymat {
namespace {

constexpr std::uint32_t longest_excerpt = 110;
constexpr std::uint32_t context_before = 40;

/// The part of a line to show: all of a short one, or what surrounds the place.
Span excerpt_around(const Source& source, Span line, std::uint32_t place) {
  if (line.end - line.begin <= longest_excerpt) return line;
  Span window{place - std::min(place - line.begin, context_before), 0};
  window.end = std::min(line.end, window.begin + longest_excerpt);
  while (continues_character(source.text()[window.begin])) --window.begin;
  while (continues_character(source.text()[window.end])) ++window.end;
  return window;
}

bool is_control(char32_t c) {
  const bool breaks_or_reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return c < ' ' || (c >= 0x7F && c <= 0x9F) || breaks_or_reorders;
}

std::string escape_for(std::uint32_t code) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  return fmt::format("\\{}{:02X}", code > 0xFF ? 'u' : 'x', code);
}

/// In a line of a script, a tab is only a space.
std::string printable_code(std::string_view code) {
  std::string spaced(code);
  std::ranges::replace(spaced, '\t', ' ');
  return printable(spaced);
}

}  // namespace

std::string printable(std::string_view text) {
  namespace utf = boost::locale::utf;
  std::string shown;
  for (const char *start = text.data(), *end = start + text.size(), *next = start; start != end; start = next) {
    const utf::code_point code = utf::utf_traits<char>::decode(next, end);
    if (!utf::is_valid_codepoint(code)) {
      shown += escape_for(static_cast<unsigned char>(*start));
      next = start + 1;
    } else {
      shown += is_control(code) ? escape_for(code) : std::string(start, next);
    }
  }
  return shown;
}

std::string to_text(const Diagnostic& diagnostic, bool colour) {
  const Source& source = *diagnostic.source;
  const std::uint32_t place = diagnostic.span.begin;
  const std::string number = std::to_string(source.line_of(place));
  const Span line = source.line(source.line_of(place));
  const Span window = excerpt_around(source, line, place);
  const std::string cut = window.begin > line.begin ? "... " : "";
  const std::string excerpt = cut + printable_code(source.text(window)) + (window.end < line.end ? " ..." : "");

  std::vector<Label> labels = diagnostic.labels;
  const auto is_outside = [&](const Label& label) {
    return label.span.begin < window.begin || label.span.begin > window.end;
  };
  if (labels.empty() || std::ranges::any_of(labels, is_outside)) labels = {{diagnostic.span, ""}};
  const auto column = [&](std::uint32_t offset) {
    return cut.size() + character_count(printable_code(source.text({window.begin, std::min(offset, window.end)})));
  };
  std::string marks;
  for (const Label& label : labels) {
    marks.resize(column(label.span.begin), ' ');
    marks.resize(std::max(column(label.span.end), marks.size() + 1), '^');
  }
  if (!labels.back().text.empty()) marks += " " + printable(labels.back().text);

  const std::string gutter = std::string(number.size() + 2, ' ') + " | ";
  std::string text = fmt::format("{}:{}:{}: {}: {}\n", printable(source.name()), number, source.column_of(place),
                                 painted("error", Colour::red, colour), printable(diagnostic.message));
  text += fmt::format("  {} | {}\n{}{}\n", number, excerpt, gutter, painted(marks, Colour::red, colour));
  for (std::size_t i = labels.size() - 1; i-- > 0;)
    text += gutter + std::string(column(labels[i].span.begin), ' ') + printable(labels[i].text) + "\n";
  for (const std::string& note : diagnostic.notes) text += "  note: " + printable(note) + "\n";
  if (!diagnostic.help.empty())
    text += "  " + painted("help", Colour::cyan, colour) + ": " + printable(diagnostic.help) + "\n";
  return text;
}

}  // namespace polymat
