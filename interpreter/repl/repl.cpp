#include "repl/repl.hpp"

#include <filesystem>
#include <set>

#include "base/text.hpp"
#include "builtins/prelude.hpp"
#include "eval/interpreter.hpp"
#include "formats/diagnostics.hpp"
#include "formats/files.hpp"
#include "repl/line_editor.hpp"
#include "run/checkpoint.hpp"
#include "run/supervisor.hpp"
#include "run/terminal.hpp"
#include "session/completion.hpp"
#include "session/help.hpp"
#include "session/transcript.hpp"

namespace polymat {
namespace {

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
  if (style.summarizes && std::any_of(output.values.begin(), output.values.end(), is_summarized)) {
    text += "'print ans' shows all of it.\n";
  }
  // In pieces, so that Ctrl-C can stop a flood.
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
      : limits_(limits),
        interpreter_({.print = print, .observe = Watchdog::observe, .threads = threads}),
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
    const Workspace& workspace = interpreter_.workspace();
    const bool is_taken = workspace.find(directive.word) != nullptr || workspace.ring().find_name(directive.word) ||
                          line.find('=') != std::string::npos;
    if (std::count(directive_words.begin(), directive_words.end(), directive.word) == 0 || (is_taken && !is_forced))
      return std::nullopt;
    return directive;
  }

  void obey(const Directive& directive) {
    const auto& [word, argument] = directive;
    if (word == "help") {
      say(argument.empty() ? general_help(output_style())
                           : help_on(argument, interpreter_.workspace(), output_style()));
    } else if (word == "bindings") {
      say(list_bindings(interpreter_.workspace(), output_style()));
    } else if (argument.empty()) {
      throw FileError("'" + word + "' needs a file, as in: " + word + " work.pmat");
    } else if (word == "load") {
      run_all(read_source(with_home_expanded(argument)));
    } else {
      save(with_home_expanded(argument), word == "save!");
    }
  }

  void save(const std::string& path, bool overwrites) {
    std::error_code ignored;
    if (!overwrites && std::filesystem::exists(path, ignored) && !saved_paths_.contains(path)) {
      throw FileError("'" + path + "' exists: 'save! " + path + "' overwrites it");
    }
    write_atomically(path, transcript_.script());
    saved_paths_.insert(path);
    say("Saved " + counted(transcript_.size(), "statement") + " to " + printable(path) + ".\n");
  }

  void run_all(const SourcePtr& source) {
    const ProgramPtr program = parse(source);
    if (!program->errors.empty()) return write_error(program->errors.front());
    for (const Node& statement : program->statements) {
      if (!run_statement(program, statement)) return;
      transcript_.add(*source, statement);
    }
  }

  bool run_statement(const ProgramPtr& program, const Node& statement) {
    bool succeeded = false;
    const auto last_words = with_checkpoint([&](int file) {
      try {
        const auto render = [](const Diagnostic& error) { return to_text(error, wants_colour(STDERR_FILENO)); };
        Watchdog watchdog(limits_, is_smart_terminal(STDERR_FILENO), {{file, render}});
        watchdog.watch(program->source, statement.span);
        interpreter_.run(program, statement);
        succeeded = true;
      } catch (const ScriptError& error) {
        if (error.diagnostic().is_limit) clear_line();
        write_error(error.diagnostic());
      }
    });
    if (!last_words) return succeeded;
    clear_line();
    if (last_words->empty()) write_error("error: the statement crashed or was killed; the bindings are as before");
    write_fully(STDERR_FILENO, *last_words);
    return false;
  }

  /// The terminal has echoed ^C.
  static void clear_line() {
    if (is_smart_terminal(STDERR_FILENO)) write_fully(STDERR_FILENO, "\r\x1B[K");
  }

  std::vector<std::string> fields_of(const std::vector<std::string>& owners) const {
    const Value* value = interpreter_.workspace().find(owners.front());
    for (std::size_t i = 1; value != nullptr && value->is<Fields>(); ++i) {
      if (i == owners.size()) return value->get<Fields>()->names;
      value = value->get<Fields>()->find(owners[i]);
    }
    return {};
  }

  std::vector<std::string> names(bool starts_line) const {
    std::vector<std::string> all = language_words();
    const Workspace& workspace = interpreter_.workspace();
    if (starts_line) all.insert(all.end(), directive_words.begin(), directive_words.end() - 1);
    for (const std::string& name : workspace.ring().names()) all.push_back(name);
    for (const auto& entry : workspace.bindings()) all.push_back(entry.first);
    for (const LibraryEntry& entry : library_entries()) all.push_back(entry.name.substr(0, entry.name.find(' ')));
    return all;
  }

  Suggestions suggest(std::string_view line) const {
    using Place = CompletionSite::Place;
    CompletionSite site = completion_site(line);
    const auto directive = directive_in(std::string(line));
    if (directive && directive->word != "help" && line.find(' ') != std::string::npos)
      site = {Place::file, directive->argument};
    if (site.place == Place::nowhere) return {};
    if (site.place == Place::file) return {site.prefix.size(), paths_starting_with(site.prefix, ".")};
    std::vector<std::string> words =
        site.place == Place::field ? fields_of(site.owners) : names(line.size() <= site.prefix.size() + 1);
    std::erase_if(words, [&](const std::string& word) { return !word.starts_with(site.prefix); });
    return {site.prefix.size(), words};
  }

  Limits limits_;
  Interpreter interpreter_;
  LineEditor editor_;
  Transcript transcript_;
  std::set<std::string> saved_paths_;
};

}  // namespace

int run_repl(const Limits& limits, std::size_t threads) {
  return supervise([&] { Repl(limits, threads).run(); });
}

}  // namespace polymat
