#pragma once

// What can be typed next. The REPL and the editor each add the names that they know.

#include <string>
#include <string_view>
#include <vector>

namespace polymat {

struct CompletionSite {
  enum class Place { name, field, file, nowhere };

  Place place;
  /// What is typed so far of the word or the path.
  std::string prefix;
  /// Before a field, the names that lead to it: {"a", "b"} for `a.b.`.
  std::vector<std::string> owners = {};
};

/// From the text of a line up to the cursor.
CompletionSite completion_site(std::string_view line);

/// The keywords, and the words that may end a command.
const std::vector<std::string>& language_words();
/// The paths that start with `prefix`, as seen from `folder`. Those of folders end in a slash.
std::vector<std::string> paths_starting_with(const std::string& prefix, const std::string& folder);

}  // namespace polymat
