#include "lsp/requests.hpp"

#include <boost/json/parse.hpp>
#include <filesystem>

#include "formats/formatter.hpp"
#include "lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

const Source& source_of(const Request& request) { return *request.document.source; }
std::uint32_t cursor(const Request& request) {
  return offset_from(source_of(request), request.parameters.at("position"));
}
json::object markdown(const std::string& text) { return {{"kind", "markdown"}, {"value", text}}; }
json::object edit(const Source& source, Span span, const std::string& text) {
  return {{"range", range_of(source, span)}, {"newText", text}};
}

json::object encode(const Request& request, const Location& place) {
  return {{"uri", request.documents.uri_for(*place.source)}, {"range", range_of(*place.source, place.span)}};
}

/// The scripts that might import a name: the open ones, and those in the workspace.
std::vector<Analysis> importers(const Request& request) {
  namespace fs = std::filesystem;
  constexpr std::size_t most_files_to_look_at = 20'000;
  std::vector<std::string> paths;
  for (const auto& entry : request.documents.all()) paths.push_back(entry.first);
  if (const json::value& root = member(request.client, {"rootUri"}); root.is_string()) {
    std::error_code error;
    fs::recursive_directory_iterator entry(path_from(text_of(root)), fs::directory_options::skip_permission_denied,
                                           error);
    for (std::size_t seen = 0; !error && entry != end(entry) && seen < most_files_to_look_at;
         entry.increment(error), ++seen) {
      if (entry->path().filename().string().starts_with('.')) entry.disable_recursion_pending();
      if (entry->path().extension() == ".pmat" && !request.documents.all().contains(entry->path()))
        paths.push_back(entry->path());
    }
  }
  const SourceReader read = request.documents.reader();
  std::vector<Analysis> all;
  for (const std::string& path : paths) {
    try {
      const SourcePtr source = read(path);
      if (source != request.document.source && source->text().find("import") != std::string::npos)
        all.push_back(analyze(parse(source), read));
    } catch (const std::runtime_error&) {
      continue;
    }
  }
  return all;
}

json::value on_hover(const Request& request) {
  const auto found = hover(request.analysis, request.document.results, cursor(request));
  if (!found) return nullptr;
  return json::object{{"contents", markdown(found->markdown)}, {"range", range_of(source_of(request), found->span)}};
}

json::value on_completion(const Request& request) {
  const auto [replaced, items] = suggestions(request.analysis, cursor(request));
  json::array list;
  for (const auto& [label, kind, detail, doc] : items) {
    json::object item{{"label", label}, {"kind", static_cast<int>(kind)}};
    if (kind == Suggestion::Kind::file) item["textEdit"] = edit(source_of(request), replaced, label);
    if (!detail.empty()) item["detail"] = detail;
    if (!doc.empty()) item["documentation"] = markdown(doc);
    list.emplace_back(std::move(item));
  }
  return list;
}

json::value on_signature_help(const Request& request) {
  const auto [signatures, active] = signature_help(request.analysis, cursor(request));
  if (signatures.empty()) return nullptr;
  json::array list;
  for (const auto& [usage, doc, places] : signatures) {
    json::array parameters;
    for (const Span place : places) {
      const json::array ends{utf16_length(usage.substr(0, place.begin)), utf16_length(usage.substr(0, place.end))};
      parameters.emplace_back(json::object{{"label", ends}});
    }
    list.emplace_back(json::object{{"label", usage}, {"documentation", doc}, {"parameters", parameters}});
  }
  const std::size_t last = std::max<std::size_t>(signatures.front().parameters.size(), 1) - 1;
  return json::object{{"signatures", list}, {"activeSignature", 0}, {"activeParameter", std::min(active, last)}};
}

json::value on_definition(const Request& request) {
  const auto place = definition(request.analysis, cursor(request));
  return place ? json::value(encode(request, *place)) : nullptr;
}

json::value on_references(const Request& request) {
  const bool with_definition = member(request.parameters, {"context", "includeDeclaration"}) != false;
  json::array list;
  for (const Location& place : references(request.analysis, cursor(request), importers(request), with_definition)) {
    list.emplace_back(encode(request, place));
  }
  return list;
}

json::value on_prepare_rename(const Request& request) {
  const Occurrence* name = request.analysis.occurrence_at(cursor(request));
  if (name == nullptr || !name->symbol) return nullptr;
  return range_of(source_of(request), name->location.span);
}

json::value on_rename(const Request& request) {
  const std::string name = text_of(request.parameters.at("newName"));
  const std::vector<Analysis> others = importers(request);
  if (const auto obstacle = obstacle_to_renaming(request.analysis, cursor(request), others, name)) {
    throw ResponseError(ErrorCode::request_failed, *obstacle);
  }
  json::object changes;
  for (const auto& [source, span] : references(request.analysis, cursor(request), others, true)) {
    json::value& edits = changes.emplace(request.documents.uri_for(*source), json::array()).first->value();
    edits.as_array().emplace_back(edit(*source, span, name));
  }
  return json::object{{"changes", changes}};
}

json::value on_document_symbol(const Request& request) {
  constexpr int function = 12;
  constexpr int variable = 13;
  constexpr int constant = 14;
  const bool is_hierarchical = member(request.client, {"capabilities", "textDocument", "documentSymbol",
                                                       "hierarchicalDocumentSymbolSupport"}) == true;
  json::array list;
  for (const Occurrence& name : request.analysis.occurrences) {
    if (!name.symbol || !name.binds || name.location.source != request.document.source) continue;
    const Symbol& symbol = request.analysis.symbols[*name.symbol];
    if (symbol.is_local || symbol.definition.source != name.location.source ||
        symbol.definition.span != name.location.span)
      continue;
    json::object item{{"name", symbol.name}, {"kind", symbol.role == Symbol::Role::variable ? constant : variable}};
    if (symbol.role == Symbol::Role::function) item["kind"] = function;
    if (is_hierarchical) {
      item["detail"] = name.type.description();
      item["range"] = range_of(source_of(request), symbol.extent);
      item["selectionRange"] = range_of(source_of(request), name.location.span);
    } else {
      item["location"] = encode(request, {request.document.source, symbol.extent});
    }
    list.emplace_back(std::move(item));
  }
  return list;
}

json::value on_semantic_tokens(const Request& request) {
  const Source& source = source_of(request);
  json::array data;
  std::size_t previous_line = 1;
  std::uint32_t previous_start = 0;
  for (const auto& [span, kind, is_declaration, is_library] : highlights(request.analysis)) {
    const std::size_t line = source.line_of(span.begin);
    if (line != previous_line) previous_start = source.line(line).begin;
    for (const std::size_t number : {line - previous_line, utf16_length(source.text({previous_start, span.begin})),
                                     utf16_length(source.text(span)), static_cast<std::size_t>(kind),
                                     (is_declaration ? 1UL : 0UL) | (is_library ? 2UL : 0UL)}) {
      data.emplace_back(number);
    }
    previous_line = line;
    previous_start = span.begin;
  }
  json::object result;
  result["data"] = std::move(data);
  return result;
}

json::value on_folding(const Request& request) {
  json::array list;
  for (const auto& [first, last, is_comment] : folds(*request.analysis.program)) {
    list.emplace_back(
        json::object{{"startLine", first - 1}, {"endLine", last - 1}, {"kind", is_comment ? "comment" : "region"}});
  }
  return list;
}

json::value on_formatting(const Request& request) {
  if (!request.analysis.program->errors.empty()) return nullptr;
  const std::string& old = source_of(request).text();
  const std::string text = formatted(*request.analysis.program);
  json::array edits;
  if (text != old) edits.emplace_back(edit(source_of(request), {0, static_cast<std::uint32_t>(old.size())}, text));
  return edits;
}

json::value on_code_action(const Request& request) {
  const Span asked = span_from(source_of(request), request.parameters.at("range"));
  json::array actions;
  for (const Diagnostic& error : request.analysis.errors) {
    if (!error.replacement || error.span.end < asked.begin || asked.end < error.span.begin) continue;
    json::object changes;
    changes[request.document.uri].emplace_array().emplace_back(
        edit(source_of(request), error.span, *error.replacement));
    json::object action{
        {"title", "Change to '" + *error.replacement + "'"}, {"kind", "quickfix"}, {"isPreferred", true}};
    action["diagnostics"].emplace_array().emplace_back(lsp::encode(error));
    action["edit"].emplace_object()["changes"] = std::move(changes);
    actions.emplace_back(std::move(action));
  }
  return actions;
}

json::value on_inlay_hint(const Request& request) {
  const Span asked = span_from(source_of(request), request.parameters.at("range"));
  json::array list;
  for (const auto& [offset, hint] : request.document.results.hints) {
    if (!asked.touches(offset)) continue;
    json::object item{
        {"position", position_of(source_of(request), offset)}, {"label", hint.label}, {"paddingLeft", true}};
    if (!hint.tooltip.empty()) item["tooltip"] = hint.tooltip;
    list.emplace_back(std::move(item));
  }
  return list;
}

}  // namespace

RequestHandler find_handler(const std::string& method) {
  static const std::map<std::string, RequestHandler> handlers{
      {"textDocument/hover", on_hover},
      {"textDocument/completion", on_completion},
      {"textDocument/signatureHelp", on_signature_help},
      {"textDocument/definition", on_definition},
      {"textDocument/references", on_references},
      {"textDocument/prepareRename", on_prepare_rename},
      {"textDocument/rename", on_rename},
      {"textDocument/documentSymbol", on_document_symbol},
      {"textDocument/semanticTokens/full", on_semantic_tokens},
      {"textDocument/foldingRange", on_folding},
      {"textDocument/formatting", on_formatting},
      {"textDocument/codeAction", on_code_action},
      {"textDocument/inlayHint", on_inlay_hint},
  };
  const auto found = handlers.find(method);
  return found == handlers.end() ? nullptr : found->second;
}

// The token types are in the order of Highlight::Kind.
json::value capabilities() {
  return json::parse(R"json({
    "positionEncoding": "utf-16",
    "textDocumentSync": {"openClose": true, "change": 2, "save": true},
    "hoverProvider": true,
    "completionProvider": {"triggerCharacters": [".", "\""]},
    "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
    "definitionProvider": true,
    "referencesProvider": true,
    "renameProvider": {"prepareProvider": true},
    "documentSymbolProvider": true,
    "semanticTokensProvider": {
      "full": true,
      "legend": {
        "tokenTypes": ["keyword", "number", "string", "comment", "function", "variable", "parameter", "enumMember", "property"],
        "tokenModifiers": ["declaration", "defaultLibrary"]
      }
    },
    "foldingRangeProvider": true,
    "documentFormattingProvider": true,
    "codeActionProvider": true,
    "inlayHintProvider": true
  })json");
}

}  // namespace polymat::lsp
