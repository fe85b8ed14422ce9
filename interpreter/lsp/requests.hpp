#pragma once

// The requests about a document: the protocol's parameters in, a feature's answer out.

#include "lsp/documents.hpp"

namespace polymat::lsp {

struct Request {
  const json::value& parameters;
  Documents& documents;
  Document& document;
  const Analysis& analysis;
  /// What the client sent with `initialize`.
  const json::value& client;
};

using RequestHandler = json::value (*)(const Request&);

/// Null for a method that is not offered.
RequestHandler find_handler(const std::string& method);
json::value capabilities();

}  // namespace polymat::lsp
