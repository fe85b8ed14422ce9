#include "import/paste.hpp"

#include <array>

#include "import/lines.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/words.hpp"

namespace polymat {

namespace {

enum class Role { input, more_input, answer };

struct Prompt {
  /// With '#' for a number.
  std::string_view pattern;
  Role role;
  std::optional<Format> system = {};
};

constexpr std::array<Prompt, 14> prompts{{{"i# :", Role::input, Format::macaulay2},
                                          {"o# =", Role::answer},
                                          {"sage:", Role::input, Format::sage},
                                          {"julia>", Role::input, Format::oscar},
                                          {"In[#]:=", Role::input, Format::mathematica},
                                          {"Out[#]=", Role::answer, Format::mathematica},
                                          {"In [#]:", Role::input},
                                          {"Out[#]:", Role::answer},
                                          {">>>", Role::input},
                                          {">>", Role::input, Format::matlab},
                                          {">", Role::input},
                                          {"....:", Role::more_input},
                                          {"...", Role::more_input},
                                          {".", Role::more_input}}};

/// Its length at the start of the line, or 0.
std::uint32_t prompt_length(std::string_view line, std::string_view pattern) {
  std::uint32_t at = 0;
  for (const char wanted : pattern) {
    if (at == line.size() || (wanted == '#' ? !is_digit(line[at]) : line[at] != wanted)) return 0;
    ++at;
    while (wanted == '#' && at < line.size() && is_digit(line[at])) ++at;
  }
  return at == line.size() || line[at] == ' ' ? at : 0;
}

/// Around a block of code, Markdown is a comment.
void keep_fenced_block(Paste& paste) {
  std::string& text = paste.text;
  std::vector<Span> fences;
  for (const Span line : lines_of(text)) {
    if (trimmed_part(text, line).starts_with("```")) fences.push_back(trimmed(text, line));
  }
  if (fences.size() > 2)
    throw ScriptError(fences[2], "this is a second block of code", "keep only the one with the matrix");
  if (fences.size() == 2) {
    const std::string language = in_lower_case(std::string(trimmed_part(text, {fences[0].begin + 3, fences[0].end})));
    paste.system = language == "julia" ? Format::oscar : format_named(language == "octave" ? "matlab" : language);
    blank_out(text, {0, fences[0].end});
    blank_out(text, {fences[1].begin, whole(text).end});
    return;
  }
  const Span all = trimmed(text, whole(text));
  const std::string_view content = part_of(text, all);
  const std::size_t ticks = content.find_first_not_of('`');
  if (ticks > 0 && ticks != std::string::npos && content.ends_with(content.substr(0, ticks))) {
    blank_out(text, {all.begin, all.begin + static_cast<std::uint32_t>(ticks)});
    blank_out(text, {all.end - static_cast<std::uint32_t>(ticks), all.end});
  } else if (!fences.empty()) {
    throw ScriptError(fences[0], "this block of code never ends");
  }
}

class TurnReader {
 public:
  explicit TurnReader(Paste& paste) : paste_(paste) {}

  void take(Span line) {
    const Span content = trimmed(paste_.text, line);
    if (content.begin == content.end) return;
    std::vector<PastedTurn>& turns = paste_.turns;
    const std::optional<Role> role = take_prompt(content);
    if (role == Role::input || turns.empty()) {
      turns.push_back({{line.begin, line.begin}, {line.begin, line.begin}});
      depth_ = 0;
    }
    const bool is_open = depth_ > 0 && turns.back().answer.begin == turns.back().answer.end;
    if (role == Role::answer || (!role && !is_open)) {
      turns.back().answer.end = line.end;
      return;
    }
    turns.back().input.end = line.end;
    turns.back().answer = {line.end, line.end};
    for (const char c : part_of(paste_.text, line))
      depth_ += static_cast<int>(is_in(c, "([{")) - static_cast<int>(is_in(c, ")]}"));
  }

  /// Only a text that starts with a prompt is a session, since elsewhere a line may start with the same signs.
  static bool starts_at(std::string_view line) {
    return std::ranges::any_of(prompts, [&](const Prompt& prompt) {
      return prompt.role != Role::more_input && prompt_length(line, prompt.pattern) > 0;
    });
  }

 private:
  std::optional<Role> take_prompt(Span line) {
    const bool is_answering =
        !paste_.turns.empty() && paste_.turns.back().answer.begin < paste_.turns.back().answer.end;
    for (const Prompt& prompt : prompts) {
      const std::uint32_t length = prompt_length(part_of(paste_.text, line), prompt.pattern);
      if (length == 0 || (prompt.role == Role::more_input && is_answering)) continue;
      blank_out(paste_.text, {line.begin, line.begin + length});
      if (prompt.system) paste_.system = prompt.system;
      return prompt.role;
    }
    return std::nullopt;
  }

  Paste& paste_;
  /// Of the brackets that the input has left open.
  int depth_ = 0;
};

}  // namespace

Paste unwrapped_paste(const Source& source) {
  Paste paste{source.text()};
  // DOS ends a file with Ctrl-Z.
  if (paste.text.ends_with('\x1A')) paste.text.back() = ' ';
  keep_fenced_block(paste);
  const std::string_view content = trimmed_part(paste.text, whole(paste.text));
  const std::string_view first_line = content.substr(0, content.find_first_of("\r\n"));
  if (TurnReader::starts_at(first_line)) {
    TurnReader reader(paste);
    for (const Span line : lines_of(paste.text)) reader.take(line);
  }
  return paste;
}

}  // namespace polymat
