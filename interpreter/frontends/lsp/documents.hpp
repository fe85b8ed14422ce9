#pragma once

// The open documents, with what is known of each.

#include <map>
#include <memory>

#include "analysis/analysis.hpp"
#include "frontends/lsp/editor_text.hpp"
#include "frontends/lsp/results.hpp"

namespace polymat::lsp {

/// All that rests on a document's text and on the files that it reads.
struct Findings {
  /// Made when first asked for. Documents::analysis does that.
  std::shared_ptr<const Analysis> analysis = {};
  Results results = {};
  std::unique_ptr<Evaluation> evaluation = {};
  bool needs_publishing = true;
  bool needs_evaluation = true;
};

struct Document {
  std::string uri;
  SourcePtr source;
  Json version = {};
  EditorText text = EditorText("");
  Stamp stamp = 0;
  Findings findings = {};
};

class Documents {
 public:
  void open(const Json& item);
  void change(const Json& parameters);
  void close(const std::string& uri);
  /// Takes the client's word that a file has changed, since two quick changes can leave the same stamp.
  void mark_changed(const std::string& uri);
  /// Forgets the findings that rest on a file which has changed since it was read. Returns whether there were any.
  bool forget_outdated();

  /// Null if the document is not open.
  Document* find(const std::string& uri);
  /// For a request about a document that is not open. Throws ResponseError.
  Document from_disk(const std::string& uri) const;
  std::map<std::string, Document>& all() { return by_path_; }

  const Analysis& analysis(Document& document) const;
  /// An open document's text comes before the file's.
  Files files() const;
  /// As the client spelled it, if the file is open.
  std::string uri_for(const Source& source) const;

 private:
  /// The open document for this file, under whichever of its paths.
  const Document* showing(const std::string& path) const;
  SourcePtr read(const std::string& path) const;
  Stamp stamp_of(const std::string& path) const;

  std::map<std::string, Document> by_path_;
  Stamp last_stamp_ = 0;
};

}  // namespace polymat::lsp
