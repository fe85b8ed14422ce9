#pragma once

// The folders of the workspace, and the scripts in them.

#include <set>

#include "frontends/lsp/protocol.hpp"

namespace polymat::lsp {

class Folders {
 public:
  /// So that a workspace such as the root of the disk does not stall the server.
  static constexpr std::size_t most_entries = 500'000;

  Folders() = default;
  /// From the parameters of `initialize`: `workspaceFolders`, or else `rootUri`, or else `rootPath`.
  explicit Folders(const Json& parameters);
  /// From the event of `didChangeWorkspaceFolders`.
  void change(const Json& event);

  struct Scripts {
    std::vector<std::string> paths;
    /// False if the search stopped after `most_entries` files.
    bool is_complete = true;
  };
  /// Links are followed, and hidden folders are left out.
  Scripts scripts() const;

 private:
  std::set<std::string> paths_;
};

}  // namespace polymat::lsp
