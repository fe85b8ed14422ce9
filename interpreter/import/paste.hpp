#pragma once

// What comes along when people copy a matrix: Markdown fences, and the prompts of a session.

#include <optional>
#include <vector>

#include "formats/format.hpp"
#include "syntax/source.hpp"

namespace polymat {

/// An input after a prompt, and what the system answered. Either may be empty.
struct PastedTurn {
  Span input;
  Span answer;
};

struct Paste {
  /// With fences and prompts blanked out.
  std::string text;
  /// Empty if there are no prompts.
  std::vector<PastedTurn> turns = {};
  /// The system that the prompts or the fence name.
  std::optional<Format> system = {};
};

/// Throws ScriptError.
Paste unwrapped_paste(const Source& source);

/// The format that a text looks like.
Format recognized_format(std::string_view text);

}  // namespace polymat
