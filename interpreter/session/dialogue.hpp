#pragma once

// A session with someone who types. Beside statements, it takes a few words of its own, such as `help` and `save`. The
// REPL and the Jupyter kernel differ only in how they get text to it and show what comes back.

#include <set>

#include "session/session.hpp"

namespace polymat {

class Dialogue {
 public:
  struct Voice {
    std::function<void(const std::string&)> say;
    std::function<TextStyle()> style;
    /// The last paragraph of `help`, on the keys of the front end.
    std::string keys;
  };

  Dialogue(Session::Settings settings, Voice voice);

  /// Returns the error of a script, and throws any other.
  std::optional<Diagnostic> answer(const std::string& input, Session::Leaves leaves = Session::Leaves::all);
  bool is_farewell(const std::string& input) const;
  /// Whether more lines must follow.
  bool goes_on(const std::string& input) const;
  /// From the text of a line up to the cursor. Each item starts with what is typed.
  Completions complete(std::string_view line) const;
  const Workspace& workspace() const { return session_.workspace(); }

 private:
  /// Its word is no keyword, so it yields to a binding unless a colon comes first.
  struct Directive {
    std::string word;
    std::string argument;
  };

  std::optional<Directive> directive_in(const std::string& input) const;
  std::string with_home_expanded(const std::string& path) const;
  void save(const std::string& path, bool overwrites);

  Session session_;
  Voice voice_;
  std::set<std::string> saved_paths_;
};

/// An output as a dialogue shows it: a huge value is summarized, unless `print` asked for it.
std::string spoken_text(const Output& output, TextStyle style);

}  // namespace polymat
