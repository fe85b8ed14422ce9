// Tables, as spreadsheets save them and as people type them.

#include "import/cells.hpp"
#include "import/entries.hpp"
#include "import/lines.hpp"

namespace polymat {

namespace {

using Record = std::vector<Span>;

bool is_between_digits(std::string_view text, std::size_t at) {
  return at > 0 && at + 1 < text.size() && is_digit(text[at - 1]) && is_digit(text[at + 1]);
}

/// Whether a point or a comma between digits could group thousands, as in 1,234.
bool may_group_thousands(std::string_view text, std::size_t at) {
  const std::size_t start = text.find_last_not_of("0123456789", at - 1) + 1;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", at + 1), text.size());
  return end - at == 4 && at - start <= 3 && text[start] != '0';
}

class Table {
 public:
  Table(std::string text, Reading& reading) : text_(std::move(text)), reading_(reading) {}

  Cells read() {
    take_in_remarks();
    if (separator_ == '\0') separator_ = found_separator();
    std::vector<Record> records = this->records();
    drop_titles(records);
    if (records.empty()) throw ScriptError({}, "there is no matrix here");
    drop_empty_margins(records);
    if (is_empty(records[0][0]))
      throw ScriptError(records[0][0], "the corner is empty, as in a table with a header and labels for its rows",
                        "remove those, or write 0 for an entry that is zero");
    take_in_decimal_commas(records);
    Grid rows;
    for (const Record& record : records) rows.push_back(row_of(record));
    if (separator_ == ' ') require_plain_gaps(rows);
    if (rows.size() > 1) refuse_header(records.front());
    Cells cells = cells_from(std::move(rows));
    refuse_labels(cells.rows);
    return cells;
  }

 private:
  std::string_view at(Span span) const { return part_of(text_, span); }
  static bool is_empty(Span cell) { return cell.begin == cell.end; }

  /// Excel's `sep=;`, comments, and the rule below the head of a Markdown table.
  void take_in_remarks() {
    for (const Span line : lines_of(text_)) {
      std::string_view content = at({trimmed(text_, line).begin, line.end});
      if (content.starts_with('"')) content.remove_prefix(1);
      const bool names_separator = content.size() > 4 && in_lower_case(std::string(content.substr(0, 4))) == "sep=" &&
                                   has_part(",;\t| :", content.substr(4, 1));
      const bool is_comment = content == "#" || content.starts_with("# ") || content.starts_with("##");
      if (names_separator) separator_ = content[4];
      is_separator_stated_ = is_separator_stated_ || names_separator;
      if (has_part(content, "|") && has_part(content, "--") && content.find_first_not_of("|-: ") == std::string::npos) {
        head_end_ = line.begin;
        blank_out(text_, line);
      }
      if (is_comment) refuse_modulus(line);
      if (names_separator || is_comment) blank_out(text_, line);
    }
  }

  static char separator_in(std::string_view text) {
    std::string bare;
    bool is_quoted = false;
    for (const char c : text) {
      is_quoted = is_quoted != (c == '"');
      bare += is_quoted ? '"' : c;
    }
    if (has_part(bare, ";")) return ';';
    bool has_plain_comma = false;
    for (std::size_t i = 0; i < bare.size(); ++i) has_plain_comma |= bare[i] == ',' && !is_between_digits(bare, i);
    if (has_part(bare, "\t") && !has_plain_comma) return '\t';
    if (has_part(bare, "|")) return '|';
    return has_part(bare, ",") ? ',' : ' ';
  }

  /// The last line decides if it can, since a title may hold any sign.
  char found_separator() const {
    const Span all = trimmed(text_, whole(text_));
    const auto last_line = static_cast<std::uint32_t>(at({0, all.end}).find_last_of("\r\n") + 1);
    const char separator = separator_in(at(trimmed(text_, {last_line, all.end})));
    if (separator != ' ') return separator;
    const std::vector<Span> lines = lines_of(text_);
    const auto found = std::ranges::find_if(
        lines, [&](Span line) { return separator_in(trimmed_part(text_, line)) != ' ' && !is_prose(line); });
    return found == lines.end() ? ' ' : separator_in(trimmed_part(text_, *found));
  }

  /// Without its quotes, or the apostrophe that keeps it text in a spreadsheet.
  Span content_of(Span cell) {
    cell = trimmed(text_, cell);
    if (at(cell).starts_with("=\"")) ++cell.begin;
    if (at(cell).size() > 1 && at(cell).starts_with('"') && text_.find('"', cell.begin + 1) + 1 == cell.end)
      cell = trimmed(text_, {cell.begin + 1, cell.end - 1});
    if (at(cell).starts_with('\'')) ++cell.begin;
    return cell;
  }

  /// Those that hold anything. Spaces part entries later, as that takes their pieces.
  std::vector<Record> records() {
    std::vector<Record> records(1);
    std::optional<std::uint32_t> quote;
    for (std::uint32_t start = 0, end = 0; end <= text_.size(); ++end) {
      const char c = end < text_.size() ? text_[end] : '\n';
      if (c == '"') quote = quote ? std::nullopt : std::optional(end);
      if (quote || (c != '\n' && c != '\r' && (c != separator_ || c == ' '))) continue;
      records.back().push_back(content_of({std::exchange(start, end + 1), end}));
      if (c != separator_) records.emplace_back();
    }
    if (quote) throw ScriptError({*quote, *quote + 1}, "this quote is never closed");
    std::erase_if(records, [](const Record& record) { return std::ranges::all_of(record, is_empty); });
    return records;
  }

  /// Whether it has a word that can be no variable, and nothing that only a formula has.
  bool is_prose(Span cell) const {
    if (at(cell).find_first_of("*^+") != std::string::npos) return false;
    const Pieces pieces = program_pieces(text_, cell, Format::csv);
    return std::ranges::any_of(pieces, [&](const Piece& piece) {
      return piece.is_name() && piece.text.size() > 2 && !could_be_variables(piece, reading_) &&
             piece.text.find_first_of("aeiouAEIOU") != std::string::npos;
    });
  }

  void refuse_modulus(Span remark) const {
    for (const Piece& piece : program_pieces(text_, remark, Format::csv)) {
      if (is_among(in_lower_case(piece.text), "mod modulo modulus gf"))
        throw ScriptError(piece.span, "this title speaks of a modulus, and titles are not read",
                          "declare the ring in the script, and remove the title");
    }
  }

  std::ptrdiff_t entry_count(const Record& record) const {
    if (separator_ != ' ') return std::ssize(record) - std::ranges::count_if(record, is_empty);
    const Pieces pieces = program_pieces(text_, record[0], Format::csv);
    return 1 + std::count_if(pieces.begin() + 1, pieces.end(), starts_spaced_entry);
  }

  /// A title could be no row: it ends in ':' or '=', or it is prose that differs in length from the last row.
  bool is_title(const Record& record, const Record& last) const {
    const Span first = *std::ranges::find_if_not(record, is_empty);
    if (at(first).ends_with(':') || at(first).ends_with('=')) return true;
    if (!is_prose(first)) return false;
    if (separator_ != ' ') return entry_count(record) == 1 && entry_count(last) > 1;
    const bool is_capitalized = at(first)[0] >= 'A' && at(first)[0] <= 'Z';
    return is_capitalized && entry_count(record) != entry_count(last);
  }

  void drop_titles(std::vector<Record>& records) const {
    std::size_t count = 0;
    for (; count + 1 < records.size() && is_title(records[count], records.back()); ++count)
      refuse_modulus(records[count].front().through(records[count].back()));
    records.erase(records.begin(), records.begin() + static_cast<std::ptrdiff_t>(count));
    if (!records.empty() && records[0][0].begin < head_end_)
      throw ScriptError(records[0].front().through(records[0].back()),
                        "this is the header of a Markdown table, and may be no row",
                        "remove it if it names the columns, or else remove the line of dashes");
  }

  void refuse_header(const Record& first) const {
    if (std::ranges::all_of(first, [&](Span cell) { return is_prose(cell); }))
      throw ScriptError(first.front().through(first.back()),
                        "this line looks like a header or a title, and not like a row",
                        "remove it, or declare a ring with these names");
  }

  /// Columns that are empty all the way down, at either side.
  static void drop_empty_margins(std::vector<Record>& records) {
    std::ptrdiff_t begin = std::ssize(records[0]);
    std::ptrdiff_t end = 0;
    for (const Record& record : records) {
      begin = std::min(begin, std::ranges::find_if_not(record, is_empty) - record.begin());
      end = std::max(end, record.rend() - std::find_if_not(record.rbegin(), record.rend(), is_empty));
    }
    for (Record& record : records) {
      record = Record(record.begin() + begin, record.begin() + std::min(end, std::ssize(record)));
    }
  }

  /// The places of a mark between two digits.
  std::vector<std::uint32_t> places_of(char mark, const std::vector<Record>& records) const {
    std::vector<std::uint32_t> places;
    for (const Record& record : records) {
      for (std::uint32_t i = record.front().begin; i < record.back().end; ++i) {
        const bool is_in_cell = text_[i] == mark && is_between_digits(text_, i) &&
                                std::prev(std::upper_bound(record.begin(), record.end(), Span{i, UINT32_MAX}))->end > i;
        if (is_in_cell) places.push_back(i);
      }
    }
    return places;
  }

  void take_in_decimal_commas(const std::vector<Record>& records) {
    const std::vector<std::uint32_t> commas = places_of(',', records);
    if (commas.empty()) return;
    const Span first{commas[0], commas[0] + 1};
    if (const auto points = places_of('.', records); !points.empty())
      throw ScriptError({points[0], points[0] + 1},
                        "numbers here have both points and commas, so one of them groups thousands",
                        "write all decimals with a point, and do not group digits");
    if (std::ranges::all_of(commas, [&](std::uint32_t i) { return may_group_thousands(text_, i); }))
      throw ScriptError(first, "this could be a decimal comma, or group thousands",
                        "write decimals with a point, and do not group digits");
    if (separator_ == ';' && records.size() == 1 && !is_separator_stated_)
      throw ScriptError(first, "this could be a decimal comma, or part two entries",
                        "write decimals with a point, or put a matrix in brackets");
    for (const std::uint32_t i : commas) text_[i] = '.';
  }

  /// What a spreadsheet means by these is not what arithmetic does.
  void refuse_formatted_value(Span cell) const {
    constexpr std::size_t longest = 30;
    if (at(cell).size() > longest || is_digits(at(cell))) return;
    const std::string text(at(cell));
    std::string pattern = text;
    std::ranges::replace_if(pattern, is_digit, '9');
    const bool is_padded_fraction = text.starts_with('0') && pattern.starts_with("99/");
    if (pattern.find_first_not_of("9.+-/") == std::string::npos &&
        (has_part(pattern, "9-9") || has_part(pattern, "9+9") || std::ranges::count(text, '/') > 1 ||
         is_padded_fraction))
      throw ScriptError(cell, "this is no single number, and may be a date or a range",
                        "write one number; if a spreadsheet made a date of a fraction, format the cells as text");
    if (pattern.size() > 2 && pattern.starts_with('(') && pattern.find_first_not_of("9.,", 1) + 1 == pattern.size() &&
        pattern.ends_with(')'))
      throw ScriptError(cell, "in a spreadsheet, a number in brackets may be negative",
                        "write it with its sign, and no brackets");
    if (pattern.find_first_not_of("9.-()") == std::string::npos && has_part(pattern, "9(9"))
      throw ScriptError(cell, "this bracket may hold an uncertainty or a footnote", "remove it, or write '*'");
    if (has_part(pattern, "9 999")) throw ScriptError(cell, "this space may group thousands", "do not group digits");
    if (pattern.starts_with('=') || pattern.starts_with('#'))
      throw ScriptError(cell, "this is a spreadsheet's formula or error, and no value", "format the cells as text");
    const bool is_marker = is_among(text, "NA nan NaN NAN inf Inf INF -inf -Inf null NULL None");
    const bool is_short_marker = is_among(in_lower_case(text), "n/a n/c n/r k/a");
    if ((is_marker && !reading_.declares(trimmed(text, "-"))) ||
        (is_short_marker && !(reading_.declares(text.substr(0, 1)) && reading_.declares(text.substr(2)))))
      throw ScriptError(cell, "this marks a value that is missing or not finite",
                        "write the value, or declare a ring with these names");
  }

  std::vector<PieceRange> row_of(const Record& record) {
    std::vector<PieceRange> row;
    for (const Span cell : record) {
      if (is_empty(cell)) throw ScriptError(cell, "expected an entry", "write 0 for an entry that is zero");
      if (separator_ != ' ') refuse_formatted_value(cell);
      row.push_back(reading_.keep(program_pieces(text_, cell, reading_.format)));
    }
    if (separator_ != ' ') return row;
    row = items_of(row[0], "", starts_spaced_entry);
    for (const PieceRange entry : row) refuse_formatted_value(entry.front().span.through(entry.back().span));
    return row;
  }

  /// With no ring, x,y above a block of figures names its columns. A block of 0 and 1 is more often part of a matrix.
  void refuse_labels(const Grid& rows) const {
    constexpr std::size_t fewest_figures = 3;
    const auto is_label = [&](PieceRange cell) {
      return cell.size() == 1 && cell[0].is_name() && !reading_.workspace.ring().find_name(cell[0].text) &&
             !is_among(cell[0].text, reading_.dialect().possible_units);
    };
    if (reading_.workspace.ring_is_declared() || rows.size() < 2 || rows[0].empty() || !is_label(rows[0][0])) return;
    const bool has_head = std::ranges::all_of(rows[0], is_label);
    const bool has_margin = std::ranges::all_of(rows, [&](const auto& row) { return is_label(row[0]); });
    Grid block;
    for (const auto& row : std::span(rows).subspan(has_head ? 1 : 0))
      block.emplace_back(row.begin() + (has_margin ? 1 : 0), row.end());
    const auto is_figure = [](const Piece& piece) { return piece.is_number() && !piece.is_any({"0", "1"}); };
    if (pieces_where(block, &Piece::is_name).empty() && pieces_where(block, is_figure).size() >= fewest_figures)
      throw ScriptError(rows[0][0][0].span, "these names could be a header or labels for the figures, or variables",
                        "remove them, or declare a ring with these names");
  }

  /// If only signs part the entries, each line could be one sum.
  static void require_plain_gaps(const Grid& rows) {
    for (const auto& row : rows) {
      for (std::size_t j = 1; j < row.size(); ++j) {
        const bool is_wide = row[j][0].span.begin > row[j - 1].back().span.end + 1;
        if (is_wide || !row[j][0].is_any({"+", "-"})) return;
      }
    }
    const auto row = std::ranges::find_if(rows, [](const auto& entries) { return entries.size() > 1; });
    if (row != rows.end())
      throw ScriptError((*row)[1][0].span, "this sign could start an entry, or go on with a sum",
                        "part entries by commas, and put a space after the sign in a sum");
  }

  std::string text_;
  Reading& reading_;
  char separator_ = '\0';
  bool is_separator_stated_ = false;
  /// Where the header of a Markdown table ends.
  std::uint32_t head_end_ = 0;
};

}  // namespace

Cells table(std::string text, Reading& reading) { return Table(std::move(text), reading).read(); }

}  // namespace polymat
