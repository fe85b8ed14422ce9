// A matrix as Macaulay2 shows it: rows between bars, perhaps after their degrees, and cut into blocks if they are wide.

#include "import/cells.hpp"
#include "import/lines.hpp"
#include "import/rings.hpp"

namespace polymat {

namespace {

constexpr std::string_view unwrapping = "paste what toString gives, or set printWidth = 0";

/// The length of `{-2} |` at the start of a line, or 0.
std::size_t opening_length(std::string_view line) {
  const std::size_t bar = line.find_first_not_of(line.starts_with('{') ? "{}-,0123456789 " : "");
  return bar != std::string::npos && line[bar] == '|' ? bar + 1 : 0;
}

bool is_rule(std::string_view line) { return line.size() > 2 && line.find_first_not_of('-') == std::string::npos; }

/// A row, put together from the blocks, with the place in the text of each byte.
struct Row {
  std::string text;
  std::vector<std::uint32_t> places;

  void append(char c, std::uint32_t place) {
    text += c;
    places.push_back(place);
  }
};

class Screen {
 public:
  Screen(const std::string& text, Reading& reading) : text_(text), lines_(lines_of(text)), reading_(reading) {
    while (next_ < lines_.size() && line(next_).empty()) ++next_;
  }

  Cells read() {
    const Span start = trimmed(text_, lines_[next_]);
    Cells cells;
    const bool is_zero = line(next_) == "0";
    if (is_zero) {
      ++next_;
    } else {
      Grid rows;
      for (const Row& row : joined_rows()) rows.push_back(entries_of(row));
      cells = cells_from(std::move(rows));
    }
    const std::vector<PieceRange> sizes = take_in_type();
    if (is_zero && sizes.size() != 2)
      throw ScriptError(start, "this 0 does not show its size", "paste what toExternalString gives");
    if (is_zero) cells = filled(size_from(sizes[0]), size_from(sizes[1]), {}, sizes[0][0]);
    if (sizes.size() == 2 && (size_from(sizes[0]) != cells.rows.size() || size_from(sizes[1]) != cells.cols))
      throw ScriptError(sizes[0][0].span, "the matrix above does not have this size", std::string(unwrapping));
    cells.origin = Cells::Origin::screen;
    return cells;
  }

 private:
  std::string_view line(std::size_t i) const { return i < lines_.size() ? trimmed_part(text_, lines_[i]) : ""; }

  /// The parts of the rows from `starts` on, each filled to the block's width.
  std::vector<Row> block(const std::vector<std::uint32_t>& starts) {
    std::vector<Row> parts(starts.size());
    std::size_t width = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const std::uint32_t end = line(next_ + i).empty() ? 0 : trimmed(text_, lines_[next_ + i]).end;
      if (starts[i] < end && continues_character(text_[starts[i]]))
        throw ScriptError(lines_[next_ + i], "this line is not indented like the others");
      for (std::uint32_t at = starts[i]; at < end; ++at) parts[i].append(text_[at], at);
      width = std::max(width, parts[i].text.size());
    }
    for (Row& part : parts) {
      while (part.text.size() < width) part.append(' ', lines_[next_].begin);
    }
    if (width == 0) throw ScriptError(lines_[next_ - 1], "the rest of the matrix is missing");
    next_ += parts.size();
    return parts;
  }

  /// Macaulay2 cuts at a column of spaces, which it drops, or else beside a sign, or else at the full width.
  static bool has_lost_space(const std::vector<Row>& left, const std::vector<Row>& right, bool is_full, Span rule) {
    const auto any_row = [&](const auto& test) {
      for (std::size_t i = 0; i < left.size(); ++i) {
        if (test(left[i].text.back(), right[i].text.front())) return true;
      }
      return false;
    };
    if (any_row([](char end, char start) { return is_in(end, "+-*/^_(,") || is_in(start, " +*/^_),"); })) return false;
    if (!is_full || any_row([](char end, char start) { return is_in(end, " |") || start == '|'; })) return true;
    throw ScriptError(rule, "it is unclear whether this break lies inside an entry", std::string(unwrapping));
  }

  std::vector<Row> joined_rows() {
    std::vector<std::uint32_t> starts;
    for (std::size_t i = next_; opening_length(line(i)) > 0; ++i) starts.push_back(trimmed(text_, lines_[i]).begin);
    if (starts.empty()) throw ScriptError(trimmed(text_, lines_[next_]), "expected a row between bars");
    std::vector<Row> rows = block(starts);
    for (std::size_t width = rows[0].text.size(); is_rule(line(next_));) {
      const Span rule = trimmed(text_, lines_[next_]);
      const std::uint32_t indent = rule.begin - lines_[next_++].begin;
      if (next_ + rows.size() > lines_.size()) throw ScriptError(rule, "the rest of the matrix is missing");
      for (std::size_t i = 0; i < rows.size(); ++i) starts[i] = lines_[next_ + i].begin + indent;
      const std::vector<Row> parts = block(starts);
      const bool adds_space = has_lost_space(rows, parts, width >= rule.end - rule.begin, rule);
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (adds_space) rows[i].append(' ', rule.begin);
        for (std::size_t k = 0; k < parts[i].text.size(); ++k) rows[i].append(parts[i].text[k], parts[i].places[k]);
      }
      width = parts[0].text.size();
    }
    return rows;
  }

  std::vector<PieceRange> entries_of(const Row& row) {
    const Span all = trimmed(row.text, whole(row.text));
    const Span inside{static_cast<std::uint32_t>(opening_length(row.text)), all.end - 1};
    if (inside.end < inside.begin || row.text[inside.end] != '|')
      throw ScriptError({row.places[inside.end], row.places[inside.end] + 1}, "expected '|' at the end of this row");
    if (const std::size_t sign = std::min(row.text.find("/*"), row.text.find("//")); sign != std::string::npos)
      throw ScriptError({row.places[sign], row.places[sign] + 1}, "expected a value after '/'");
    // The screen writes numbers and monomials as Singular does: 2e3 is 2*e^3.
    Pieces pieces = scanned_pieces(row.text, inside, Format::singular);
    for (Piece& piece : pieces) {
      const std::uint32_t begin = row.places[piece.span.begin];
      piece.span = {begin, piece.text.empty() ? begin : std::max(begin, row.places[piece.span.end - 1] + 1)};
    }
    return items_of(reading_.keep(std::move(pieces)), "", starts_spaced_entry);
  }

  /// From `o3 : Matrix R <--- R`, and the line above with its exponents, which it returns.
  std::vector<PieceRange> take_in_type() {
    std::vector<PieceRange> sizes;
    for (; next_ < lines_.size(); ++next_) {
      const std::size_t arrow = std::min(line(next_).find("<-"), line(next_).size());
      const std::uint32_t begin = trimmed(text_, lines_[next_]).begin;
      const Span before_arrow{begin, begin + static_cast<std::uint32_t>(arrow)};
      const PieceRange p = reading_.keep(program_pieces(text_, before_arrow, Format::macaulay2));
      if (sizes.empty() && std::ranges::all_of(p, &Piece::is_number)) {
        for (std::size_t i = 0; i < p.size(); ++i) sizes.push_back(p.subspan(i, 1));
      } else if (p.size() > 3 && p[1].is(":") && p[2].is("Matrix") && !has_part(part_of(text_, before_arrow), "--")) {
        if (!p[3].is("0")) take_in_ring_argument(p.subspan(3), reading_);
      } else if (!line(next_).empty() && !line(next_).ends_with(": MutableMatrix")) {
        throw ScriptError(trimmed(text_, lines_[next_]), "this line below the matrix is not understood",
                          "declare the ring in the script, and read the rows alone");
      }
    }
    return sizes;
  }

  const std::string& text_;
  std::vector<Span> lines_;
  Reading& reading_;
  std::size_t next_ = 0;
};

}  // namespace

std::optional<std::uint32_t> start_of_macaulay2_screen(std::string_view text) {
  for (const Span line : lines_of(text)) {
    const std::string_view content = trimmed_part(text, line);
    if (opening_length(content) > 0)
      return std::count(content.begin(), content.end(), '|') <= 2 ? std::optional(line.begin) : std::nullopt;
    if (content == "0" && has_part(text.substr(line.end), ": Matrix")) return line.begin;
    if (has_part(content, "<")) break;
  }
  return std::nullopt;
}

Cells macaulay2_screen(const std::string& text, Reading& reading) { return Screen(text, reading).read(); }

}  // namespace polymat
