#pragma once

// The requests about a document: the protocol's parameters in, a feature's answer out.

#include "frontends/lsp/client.hpp"
#include "frontends/lsp/documents.hpp"
#include "frontends/lsp/folders.hpp"

namespace polymat::lsp {

struct Request {
  const Json& parameters;
  const Client& client;
  const Folders& folders;
  Documents& documents;
  const Document& document;
  const Analysis& analysis;
  /// Shows the user a warning beside the answer.
  std::function<void(const std::string&)> warn;
};

using RequestHandler = Json (*)(const Request&);

/// Null for a method that is not offered.
RequestHandler find_handler(const std::string& method);

}  // namespace polymat::lsp
