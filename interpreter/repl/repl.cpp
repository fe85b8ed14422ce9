#include "repl/repl.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "base/text.hpp"
#include "formats/diagnostics.hpp"
#include "formats/files.hpp"
#include "repl/line_editor.hpp"
#include "run/supervisor.hpp"
#include "run/terminal.hpp"
#include "session/help.hpp"
#include "session/session.hpp"

namespace polymat {
namespace {

constexpr const char* introduction = R"(Type a statement, as in a script. An open bracket continues it on the next line.

  ring QQ[x, y]
  F = [x, y^2; x*y, y^3 + x - y]
  factor F wrt x - y

  help NAME     a command or function, with an example
  bindings      the ring and your names; ans is the last value
  print VALUE   all of a value that was too large to show
  load FILE     run a script here
  save FILE     write the work so far as a script; save! overwrites
  quit          or Ctrl-D

Tab completes, Ctrl-R searches the history, and Ctrl-C stops a computation.
)";

const std::vector<std::string> directive_words{"bindings", "exit", "help", "load", "quit", "save", "save!"};

std::string trimmed(std::string_view text, std::string_view unwanted) {
  const std::size_t first = text.find_first_not_of(unwanted);
  return first == std::string::npos ? "" : std::string(text.substr(first, text.find_last_not_of(unwanted) + 1 - first));
}

std::string with_home_expanded(const std::string& path) {
  const char* home = std::getenv("HOME");
  return path.starts_with("~/") && home != nullptr ? home + path.substr(1) : path;
}

void say(const std::string& text) { write_all(STDOUT_FILENO, text); }

void print(const Output& output) {
  TextStyle style = output_style();
  style.summarizes = !output.is_explicit;
  std::string text = to_text(output, style);
  if (style.summarizes && std::ranges::any_of(output.values, is_summarized)) {
    text += "'print ans' shows all of it.\n";
  }
  // In pieces, so that Ctrl-C can stop a long output.
  constexpr std::size_t piece = 4096;
  for (std::size_t at = 0; at < text.size(); at += piece) {
    Watchdog::observe({});
    Watchdog::pausing([&] { say(text.substr(at, piece)); });
  }
}

/// A line for the REPL itself. Its word is no keyword, so it yields to a binding unless a colon comes first.
struct Directive {
  std::string word;
  std::string argument;
};

class Repl {
 public:
  Repl(const Limits& limits, std::size_t threads)
      : session_({.hooks = {.print = print, .threads = threads},
                  .limits = limits,
                  .shows_progress = is_smart_terminal(STDERR_FILENO),
                  .is_interactive = true}),
        editor_([this](std::string_view line) { return suggest(line); }) {}

  void run() {
    say("polymat " POLYMAT_VERSION ". Type help to begin, and Ctrl-D to leave.\n");
    while (const auto input = read_input()) {
      try {
        const auto directive = directive_in(*input);
        if (directive && (directive->word == "quit" || directive->word == "exit")) return;
        if (directive) {
          obey(*directive);
        } else {
          run_all(std::make_shared<Source>("<input>", *input));
        }
      } catch (const OutputError&) {
        throw;
      } catch (const CheckpointError& error) {
        clear_line();
        write_error(std::string("error: ") + error.what());
      } catch (const std::bad_alloc&) {
        write_error("error: out of memory");
      } catch (const std::exception& error) {
        write_error(std::string("error: ") + error.what());
      }
    }
  }

 private:
  std::optional<std::string> read_input() {
    using Kind = LineEditor::Input::Kind;
    std::string text;
    while (true) {
      const auto [kind, line] = LineEditor::read(text.empty() ? "> " : ". ");
      if (kind != Kind::line) say(kind == Kind::interrupt ? "^C\n" : "\n");
      if (kind == Kind::end && text.empty()) return std::nullopt;
      if (kind == Kind::line) text += line + "\n";
      if (kind == Kind::line && !directive_in(text) && is_unfinished(Source("", text))) continue;
      // What was abandoned stays in the history too, since it may have been long to type.
      if (const std::string entry = trimmed(text, " \n"); !entry.empty()) editor_.remember(entry);
      if (kind != Kind::interrupt) return text;
      text.clear();
    }
  }

  std::optional<Directive> directive_in(const std::string& input) const {
    std::string line = trimmed(input, " \t\n;");
    if (line.find('\n') != std::string::npos) return std::nullopt;
    if (line.starts_with('?')) line = ":help " + line.substr(1);
    const bool is_forced = line.starts_with(':');
    const std::size_t start = is_forced ? 1 : 0;
    const std::size_t end = std::min(line.find_first_of(" (\""), line.size());
    const Directive directive{line.substr(start, end - start), trimmed(line.substr(end), " ()\"")};
    const Workspace& workspace = session_.workspace();
    const bool is_taken = workspace.find(directive.word) != nullptr || workspace.ring().find_name(directive.word) ||
                          line.find('=') != std::string::npos;
    if (!is_in(directive.word, directive_words) || (is_taken && !is_forced)) return std::nullopt;
    return directive;
  }

  void obey(const Directive& directive) {
    const auto& [word, argument] = directive;
    if (word == "help") {
      say(argument.empty() ? introduction + library_overview(output_style())
                           : help_on(argument, session_.workspace(), output_style()));
    } else if (word == "bindings") {
      say(list_bindings(session_.workspace(), output_style()));
    } else if (argument.empty()) {
      throw FileError(fmt::format("'{}' needs a file, as in: {} work.pmat", word, word));
    } else if (word == "load") {
      run_all(read_source(with_home_expanded(argument)));
    } else {
      save(with_home_expanded(argument), word == "save!");
    }
  }

  void save(const std::string& path, bool overwrites) {
    std::error_code ignored;
    if (!overwrites && std::filesystem::exists(path, ignored) && !saved_paths_.contains(path)) {
      throw FileError(fmt::format("'{}' exists: 'save! {}' overwrites it", path, path));
    }
    write_atomically(path, session_.transcript().script());
    saved_paths_.insert(path);
    say(fmt::format("Saved {} to {}.\n", counted(session_.transcript().size(), "statement"), printable(path)));
  }

  void run_all(const SourcePtr& source) {
    const auto error = session_.run(source);
    if (error && error->is_limit) clear_line();
    if (error) write_error(*error);
  }

  /// The terminal has echoed ^C.
  static void clear_line() {
    if (is_smart_terminal(STDERR_FILENO)) write_fully(STDERR_FILENO, "\r\x1B[K");
  }

  Suggestions suggest(std::string_view line) const {
    const auto directive = directive_in(std::string(line));
    const bool takes_file = directive && directive->word != "help" && line.find(' ') != std::string::npos;
    const auto [typed, items] = takes_file ? path_completions(directive->argument, ".") : session_.complete(line);
    std::vector<std::string> words;
    for (const Suggestion& item : items) words.push_back(item.label);
    const bool is_first_word =
        line.size() <= typed.size() + 1 && !items.empty() && items.back().kind != Suggestion::Kind::file;
    if (is_first_word) words.insert(words.end(), directive_words.begin(), directive_words.end() - 1);
    std::erase_if(words, [&typed = typed](const std::string& word) { return !word.starts_with(typed); });
    return {typed.size(), words};
  }

  Session session_;
  LineEditor editor_;
  std::set<std::string> saved_paths_;
};

}  // namespace

int run_repl(const Limits& limits, std::size_t threads) {
  return supervise([&] { Repl(limits, threads).run(); });
}

}  // namespace polymat
