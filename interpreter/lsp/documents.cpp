#include "lsp/documents.hpp"

#include <filesystem>

namespace polymat::lsp {

void Documents::open(const json::value& item) {
  const std::string uri = text_of(item.at("uri"));
  const std::string path = path_from(uri);
  by_path_.insert_or_assign(
      path, Document{uri, member(item, {"version"}), std::make_shared<Source>(path, text_of(item.at("text")))});
  invalidate(path);
}

void Documents::change(const json::value& parameters) {
  Document& document = at(text_of(parameters.at("textDocument").at("uri")));
  SourcePtr source = document.source;
  for (const json::value& edit : parameters.at("contentChanges").as_array()) {
    std::string text = text_of(edit.at("text"));
    if (const json::value& range = member(edit, {"range"}); !range.is_null()) {
      const Span span = span_from(*source, range);
      text = std::string(source->text()).replace(span.begin, span.end - span.begin, text);
    }
    source = std::make_shared<Source>(source->name(), text);
  }
  document.source = source;
  document.version = member(parameters, {"textDocument", "version"});
  invalidate(source->name());
}

void Documents::close(const std::string& uri) {
  by_path_.erase(path_from(uri));
  invalidate(path_from(uri));
}

void Documents::invalidate(const std::string& path) {
  for (auto& [own_path, document] : by_path_) {
    const bool may_import = document.source->text().find("import") != std::string::npos;
    if (own_path == path || may_import) document = {document.uri, document.version, document.source};
  }
}

Document& Documents::at(const std::string& uri) {
  const auto found = by_path_.find(path_from(uri));
  if (found == by_path_.end()) throw ResponseError(ErrorCode::invalid_params, "the document " + uri + " is not open");
  return found->second;
}

const Analysis& Documents::analysis(Document& document) const {
  if (!document.analysis)
    document.analysis = std::make_shared<const Analysis>(analyze(parse(document.source), reader()));
  return *document.analysis;
}

SourceReader Documents::reader() const {
  return [this](const std::string& path) {
    if (const auto open = by_path_.find(path); open != by_path_.end()) return open->second.source;
    // Reading a pipe or a device could stall the server, or eat its input.
    std::error_code ignored;
    const auto status = std::filesystem::status(path, ignored);
    if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
      throw FileError("cannot read '" + path + "': it is no plain file");
    }
    return read_source(path);
  };
}

std::string Documents::uri_for(const Source& source) const {
  const auto open = by_path_.find(source.name());
  return open != by_path_.end() ? open->second.uri : uri_of(source.name());
}

}  // namespace polymat::lsp
