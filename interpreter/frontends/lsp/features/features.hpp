#pragma once

// Each feature is a function from an analysis and a place to plain data. None of them knows the protocol.

#include <array>

#include "analysis/analysis.hpp"
#include "frontends/lsp/results.hpp"
#include "session/completion.hpp"

namespace polymat::lsp {

// In hover.cpp.

struct Hover {
  Span span;
  std::string markdown;
};
std::optional<Hover> hover(const Analysis& analysis, const Results& results, std::uint32_t offset);
std::string markdown_for(const LibraryEntry& entry);

// In suggestions.cpp.

Completions completions(const Analysis& analysis, std::uint32_t offset);

struct ShownSignature {
  std::string usage;
  std::string markdown;
  /// Places in `usage`.
  std::vector<Span> parameters;
};
struct SignatureHelp {
  std::vector<ShownSignature> signatures;
  std::size_t active_parameter = 0;
};
SignatureHelp signature_help(const Analysis& analysis, std::uint32_t offset);

// In navigation.cpp.

/// Null unless a script binds the name at the offset.
const Symbol* symbol_at(const Analysis& analysis, std::uint32_t offset);
std::optional<Location> definition(const Analysis& analysis, std::uint32_t offset);
/// The places of the name at the offset, in this script, in what it imports, and in the others that share the name.
std::vector<Location> references(const Analysis& analysis, std::uint32_t offset, const std::vector<Analysis>& others,
                                 bool with_definition);
/// Why the name at the offset cannot be renamed so, if it cannot.
std::optional<std::string> obstacle_to_renaming(const Analysis& analysis, std::uint32_t offset,
                                                const std::vector<Analysis>& others, const std::string& new_name);

// In outline.cpp.

struct Fold {
  std::size_t first_line;
  std::size_t last_line;
  bool is_comment;
};
std::vector<Fold> folds(const Program& program);

struct Highlight {
  enum class Kind { keyword, number, string, comment, function, variable, parameter, ring_variable, property };
  /// The protocol's names, in the order of Kind and of the two flags.
  static constexpr std::array kind_names{"keyword",  "number",    "string",     "comment", "function",
                                         "variable", "parameter", "enumMember", "property"};
  static constexpr std::array modifier_names{"declaration", "defaultLibrary"};

  Span span;
  Kind kind;
  bool is_declaration = false;
  bool is_library = false;
};
std::vector<Highlight> highlights(const Analysis& analysis);

}  // namespace polymat::lsp
