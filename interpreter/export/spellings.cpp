#include "export/spellings.hpp"

#include "base/text.hpp"
#include "syntax/words.hpp"

namespace polymat {
namespace {

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

std::string word_at(const std::string& text, std::size_t start) {
  std::size_t end = start;
  while (end < text.size() && is_in_word(text[end])) ++end;
  return text.substr(start, end - start);
}

/// Outside comments and quotes.
std::vector<std::string> words_in_code(const std::string& code) {
  std::vector<std::string> words;
  for (const std::string& line : words_of(code, "\n")) {
    const std::string start = trimmed(line, " ").substr(0, 2);
    if (start == "//" || start == "--" || start == "# " || start == "/-") continue;
    bool is_quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
      is_quoted = is_quoted != (line[i] == '"');
      if (!is_quoted && is_in_word(line[i]) && (i == 0 || (!is_in_word(line[i - 1]) && line[i - 1] != '$')))
        words.push_back(word_at(line, i));
    }
  }
  return words;
}

}  // namespace

Spellings::Spellings(const std::string& system, const std::vector<std::string>& tags) {
  std::string table;
  for (const auto& [name, text] : spelling_files()) {
    if (std::string_view(name).starts_with(system)) table.append("\n").append(text);
  }
  for (std::size_t start = table.find("\n@ "), end = 0; start != std::string::npos; start = end) {
    end = table.find("\n@ ", start + 1);
    const std::string block = table.substr(start + 3, end - start - 3) + "\n";
    const std::size_t line_end = block.find('\n');
    const std::size_t head_end = std::min(block.find(' '), line_end);
    const std::vector<std::string> head = words_of(block.substr(0, head_end), "/,");
    if (head.size() > 1 &&
        std::none_of(head.begin() + 1, head.end(), [&](const auto& tag) { return is_in(tag, tags); }))
      continue;
    Entry entry{head.front(), trimmed(block.substr(head_end, line_end - head_end), " "),
                trimmed(block.substr(line_end), "\n")};
    if (entry.text.empty()) std::swap(entry.text, entry.definition);
    const auto before = std::ranges::find(entries_, entry.key, &Entry::key);
    (before == entries_.end() ? entries_.emplace_back() : *before) = std::move(entry);
  }
}

bool Spellings::has(const std::string& key) const {
  const auto found = std::ranges::find(entries_, key, &Entry::key);
  return found != entries_.end() && !found->text.empty();
}

std::string Spellings::spell(const std::string& key, const std::vector<std::string>& arguments) {
  if (!has(key)) return "";
  Entry& entry = *std::ranges::find(entries_, key, &Entry::key);
  if (!std::exchange(entry.is_used, true)) note_calls_in(entry.text + "\n" + entry.definition);
  return filled(entry.text, arguments);
}

std::string Spellings::filled(const std::string& text, const std::vector<std::string>& arguments) const {
  std::string all;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char next = text[i] == '$' ? text[i + 1] : ' ';
    const std::string* setting = is_letter(next) ? value_for(word_at(text, i + 1), settings_) : nullptr;
    if (setting != nullptr) {
      all += *setting;
      i += word_at(text, i + 1).size();
    } else if (next == '*' || is_digit(next)) {
      all += next == '*' ? join(arguments, ", ") : arguments.at(static_cast<std::size_t>(next - '1'));
      ++i;
    } else {
      all += text[i];
    }
  }
  return all;
}

void Spellings::note_calls_in(const std::string& code) {
  const std::vector<std::string> words = words_in_code(code);
  for (Entry& entry : entries_) {
    const std::string defined = word_at(entry.text, entry.text.starts_with('(') ? 1 : 0);
    if (entry.definition.empty() || !is_in(defined, words) || std::exchange(entry.is_used, true)) continue;
    note_calls_in(entry.definition);
  }
}

std::string Spellings::definitions() const {
  std::vector<std::string> all;
  for (const Entry& entry : entries_) {
    if (entry.is_used && !entry.definition.empty()) all.push_back(filled(entry.definition, {}));
  }
  return join(all, "\n\n");
}

bool Spellings::uses(const std::string& word) const {
  return std::ranges::any_of(entries_, [&](const Entry& entry) {
    const std::string code = entry.text + "\n" + entry.definition;
    return has_part(code, word) && is_in(word, words_in_code(code));
  });
}

}  // namespace polymat
