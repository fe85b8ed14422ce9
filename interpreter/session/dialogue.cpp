#include "session/dialogue.hpp"

#include <fmt/format.h>

#include "formats/diagnostics.hpp"
#include "session/help.hpp"

namespace polymat {
namespace {

constexpr const char* introduction = R"(Type a statement, as in a script. An open bracket continues it on the next line.

  ring QQ[x, y]
  F = [x, y^2; x*y, y^3 + x - y]
  factor F wrt x - y

  help NAME     a command or function, with an example
  help WORDS    a topic, such as laurent, or a search of the manual
  bindings      the ring and your names; ans is the last value
  print VALUE   all of a value that was too large to show
  load FILE     run a script here
  save FILE     write the work so far as a script; save! overwrites
)";

const std::vector<std::string> directive_words{"bindings", "exit", "help", "load", "quit", "save", "save!"};

Session::Settings with_transcript(Session::Settings settings) {
  settings.keeps_transcript = true;
  return settings;
}

}  // namespace

Dialogue::Dialogue(Session::Settings settings, Voice voice)
    : session_(with_transcript(std::move(settings))), voice_(std::move(voice)) {}

std::optional<Diagnostic> Dialogue::answer(const std::string& input, Session::Leaves leaves) {
  const auto directive = leaves == Session::Leaves::nothing ? std::nullopt : directive_in(input);
  if (!directive) return session_.run(std::make_shared<Source>("<input>", input), leaves);
  const auto& [word, argument] = *directive;
  if (word == "help") {
    voice_.say(argument.empty() ? introduction + voice_.keys + library_overview(voice_.style())
                                : help_on(argument, workspace(), voice_.style()).value_or(no_help_on(argument)));
  } else if (word == "bindings") {
    voice_.say(list_bindings(workspace(), voice_.style()));
  } else if (is_farewell(input)) {
    voice_.say(voice_.keys);
  } else if (argument.empty()) {
    throw FileError(fmt::format("'{}' needs a file, as in: {} work.pmat", word, word));
  } else if (word == "load") {
    return session_.run(session_.files().read(with_home_expanded(argument)), leaves);
  } else {
    save(with_home_expanded(argument), word == "save!");
  }
  return std::nullopt;
}

bool Dialogue::is_farewell(const std::string& input) const {
  const auto directive = directive_in(input);
  return directive && (directive->word == "quit" || directive->word == "exit");
}

bool Dialogue::goes_on(const std::string& input) const {
  return !directive_in(input) && is_unfinished(Source("", input));
}

Completions Dialogue::complete(std::string_view line) const {
  const auto directive = directive_in(std::string(line));
  const bool takes_file = directive && directive->word != "help" && line.find(' ') != std::string::npos;
  Completions found =
      takes_file ? path_completions(directive->argument, session_.files(), ".") : session_.complete(line);
  const bool is_first_word = line.size() <= found.typed.size() + 1 && !found.items.empty() &&
                             found.items.back().kind != Suggestion::Kind::file;
  for (const std::string& word : directive_words) {
    if (is_first_word && !word.ends_with('!')) found.items.push_back({word, Suggestion::Kind::keyword});
  }
  std::erase_if(found.items, [&](const Suggestion& item) { return !item.label.starts_with(found.typed); });
  return found;
}

std::optional<Dialogue::Directive> Dialogue::directive_in(const std::string& input) const {
  std::string line = trimmed(input, " \t\n;");
  if (line.find('\n') != std::string::npos) return std::nullopt;
  if (line.starts_with('?')) line = ":help " + line.substr(1);
  const bool is_forced = line.starts_with(':');
  const std::size_t start = is_forced ? 1 : 0;
  const std::size_t end = std::min(line.find_first_of(" (\""), line.size());
  const Directive directive{line.substr(start, end - start), trimmed(line.substr(end), " ()\"")};
  const bool is_taken = workspace().find(directive.word) != nullptr || workspace().ring().find_name(directive.word) ||
                        line.find('=') != std::string::npos;
  if (!is_in(directive.word, directive_words) || (is_taken && !is_forced)) return std::nullopt;
  return directive;
}

std::string Dialogue::with_home_expanded(const std::string& path) const {
  return path.starts_with("~/") ? session_.files().home() + path.substr(1) : path;
}

void Dialogue::save(const std::string& path, bool overwrites) {
  const FileSystem& files = session_.files();
  if (!overwrites && files.exists(path) && !files.is_stream(path) && !saved_paths_.contains(path))
    throw FileError(fmt::format("'{}' exists: 'save! {}' overwrites it", path, path));
  files.write(path, session_.transcript().script());
  saved_paths_.insert(path);
  voice_.say(fmt::format("Saved {} to {}.\n", counted(session_.transcript().size(), "statement"), printable(path)));
}

std::string spoken_text(const Output& output, TextStyle style) {
  style.summarizes = !output.is_explicit;
  const bool is_short = style.summarizes && std::ranges::any_of(output.values, is_summarized);
  return to_text(output, style) + (is_short ? "'print ans' shows all of it.\n" : "");
}

}  // namespace polymat
