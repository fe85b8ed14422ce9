#pragma once

// The open documents, with what is known of each.

#include <map>
#include <memory>

#include "analysis/analysis.hpp"
#include "lsp/protocol.hpp"
#include "lsp/results.hpp"

namespace polymat::lsp {

struct Document {
  std::string uri;
  json::value version;
  SourcePtr source;
  /// Made when first asked for. Documents::analysis does that.
  std::shared_ptr<const Analysis> analysis = {};
  Results results = {};
  std::unique_ptr<Evaluation> evaluation = {};
  bool needs_publishing = true;
  bool needs_evaluation = true;
};

class Documents {
 public:
  void open(const json::value& item);
  void change(const json::value& parameters);
  void close(const std::string& uri);
  /// Forgets what rested on the file: its own results, and those of the documents that import anything.
  void invalidate(const std::string& path);

  /// Throws ResponseError if the document is not open.
  Document& at(const std::string& uri);
  std::map<std::string, Document>& all() { return by_path_; }

  const Analysis& analysis(Document& document) const;
  /// An open document's text comes before the file's.
  SourceReader reader() const;
  /// As the client spelled it, if the file is open.
  std::string uri_for(const Source& source) const;

 private:
  std::map<std::string, Document> by_path_;
};

}  // namespace polymat::lsp
