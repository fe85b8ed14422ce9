#include "formats/diagnostics.hpp"

#include <algorithm>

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

}  // namespace

std::string to_text(const Diagnostic& diagnostic, bool colour) {
  const Source& source = *diagnostic.source;
  const std::uint32_t place = diagnostic.span.begin;
  const std::string number = std::to_string(source.line_of(place));
  const Span line = source.line(source.line_of(place));
  const Span window = excerpt_around(source, line, place);
  const std::string cut = window.begin > line.begin ? "... " : "";
  std::string excerpt = cut + std::string(source.text(window)) + (window.end < line.end ? " ..." : "");
  std::replace_if(
      excerpt.begin(), excerpt.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, ' ');

  std::vector<Label> labels = diagnostic.labels;
  const auto is_outside = [&](const Label& label) {
    return label.span.begin < window.begin || label.span.begin > window.end;
  };
  if (labels.empty() || std::any_of(labels.begin(), labels.end(), is_outside)) labels = {{diagnostic.span, ""}};
  const auto column = [&](std::uint32_t offset) {
    return cut.size() + character_count(source.text({window.begin, std::min(offset, window.end)}));
  };
  std::string marks;
  for (const Label& label : labels) {
    marks.resize(column(label.span.begin), ' ');
    marks.resize(std::max(column(label.span.end), marks.size() + 1), '^');
  }
  if (!labels.back().text.empty()) marks += " " + labels.back().text;

  const std::string gutter = std::string(number.size() + 2, ' ') + " | ";
  std::string text = source.name() + ":" + number + ":" + std::to_string(source.column_of(place)) + ": " +
                     painted("error", Colour::red, colour) + ": " + diagnostic.message + "\n  " + number + " | " +
                     excerpt + "\n" + gutter + painted(marks, Colour::red, colour) + "\n";
  for (std::size_t i = labels.size() - 1; i-- > 0;)
    text += gutter + std::string(column(labels[i].span.begin), ' ') + labels[i].text + "\n";
  for (const std::string& note : diagnostic.notes) text += "  note: " + note + "\n";
  if (!diagnostic.help.empty()) text += "  " + painted("help", Colour::cyan, colour) + ": " + diagnostic.help + "\n";
  return text;
}

}  // namespace polymat
