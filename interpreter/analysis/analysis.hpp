#pragma once

// Names, kinds and shapes of a script, found without running it. An error here is one that running would meet too, if
// it reached the place.

#include "builtins/prelude.hpp"
#include "platform/file_system.hpp"
#include "signature/type.hpp"
#include "syntax/parse.hpp"

namespace polymat {

struct Location {
  SourcePtr source;
  Span span;
};

struct Symbol {
  enum class Role { binding, variable, function, parameter };

  std::string name;
  Role role;
  /// The name, where it is first bound.
  Location definition;
  /// The statement that binds it, or for a local the part of the script that sees it.
  Span extent;
  bool is_local = false;
  /// As in QQ(I), where any other name is a parameter.
  bool is_imaginary_unit = false;
};

struct Occurrence {
  Location location;
  /// An index into Analysis::symbols. Without one, this is a part of the library or a field.
  std::optional<std::size_t> symbol;
  const LibraryEntry* library;
  Type type;
  bool binds = false;
  /// The name in the assignment that gave this value, if there can be only one.
  std::optional<Span> origin = {};
};

struct Analysis {
  ProgramPtr program;
  /// In the order of the text, syntax errors too. One in an imported file is reported at the import.
  std::vector<Diagnostic> errors;
  std::vector<Symbol> symbols;
  /// In the imported files too.
  std::vector<Occurrence> occurrences;
  /// Each path in an import of the program itself, with the file that it names.
  std::vector<std::pair<Span, SourcePtr>> imports;
  /// The types point into these.
  std::vector<ProgramPtr> imported_programs;
  /// Whether an import was passed over, as one is of a file that the script may write.
  bool skips_import = false;

  /// In the program itself.
  const Occurrence* occurrence_at(std::size_t offset) const;
};

Analysis analyze(const ProgramPtr& program, const FileSystem& files);

}  // namespace polymat
