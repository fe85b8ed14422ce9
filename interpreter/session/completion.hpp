#pragma once

// What can be typed next.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/file_system.hpp"

namespace polymat {

struct Suggestion {
  /// The values are those of the Language Server Protocol.
  enum class Kind { function = 3, field = 5, binding = 6, value = 12, keyword = 14, file = 17, constant = 21 };

  std::string label;
  Kind kind;
  std::string detail = {};
  std::string markdown = {};
};

struct Completions {
  /// What is typed so far of the word or the path. An item replaces it, but need not start with it.
  std::string typed;
  std::vector<Suggestion> items = {};
};

/// The user's own names for {}, and the fields of `a.b` for {"a", "b"}. A session takes them from its values, and an
/// editor from the analysis.
using Members = std::function<std::vector<Suggestion>(const std::vector<std::string>& owners)>;

/// From the text of a line up to the cursor. Paths start from `folder`.
Completions completions(std::string_view line, const FileSystem& files, const std::string& folder,
                        const Members& members);
/// Those of folders end in a slash.
Completions path_completions(const std::string& typed, const FileSystem& files, const std::string& folder);

/// The keywords, and the words that may end a command.
const std::vector<std::string>& language_words();

}  // namespace polymat
