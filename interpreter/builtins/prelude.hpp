#pragma once

// The part of the library that is written in the language, and the whole library as documentation.

#include <string>
#include <vector>

#include "builtins/table.hpp"
#include "platform/embedded_file.hpp"
#include "syntax/parse.hpp"

namespace polymat {

/// The build generates this from stdlib/prelude/.
std::vector<EmbeddedFile> prelude_files();

bool is_prelude(const Program& program);

/// Escapes the stars outside backticks, which are products and no emphasis.
std::string as_markdown(const std::string& doc);

/// A builtin or a function of the prelude.
struct LibraryEntry : Signature {
  std::string doc;
  std::string example;
  /// It has either a builtin, or a definition in a program of the prelude.
  const Builtin* builtin = nullptr;
  ProgramPtr program = {};
  const Node* definition = nullptr;

  std::string markdown_doc() const { return as_markdown(doc); }
};

/// The prelude is parsed when this is first called.
const std::vector<LibraryEntry>& library_entries();

/// A function or a constant.
const LibraryEntry* find_entry(const std::string& name);
const LibraryEntry& entry_of(const Builtin& builtin);
/// What a keyword that starts a statement does.
std::optional<std::string> statement_doc(const std::string& keyword);

}  // namespace polymat
