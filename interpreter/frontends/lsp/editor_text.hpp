#pragma once

// An editor counts and edits UTF-16 code units, so its text may hold half of a surrogate pair, which no UTF-8 can.

#include <string>
#include <string_view>

#include "frontends/lsp/protocol.hpp"

namespace polymat::lsp {

/// Also takes strings with lone surrogates or stray bytes, so that no edit is lost over them. Throws ResponseError.
Json parse_message(const std::string& body);

/// The text of a document, unit for unit as the editor has it.
class EditorText {
 public:
  /// From a string of parse_message.
  explicit EditorText(std::string_view text);

  /// Applies one of the `contentChanges` of a `didChange`.
  void apply(const Json& change);
  /// A lone surrogate becomes U+FFFD, which is one unit too, so that positions agree.
  std::string utf8() const;

 private:
  std::size_t unit_at(const Json& position) const;

  std::u16string units_;
};

}  // namespace polymat::lsp
