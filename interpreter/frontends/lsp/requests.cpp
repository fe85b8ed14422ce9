#include "frontends/lsp/requests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/diagnostics.hpp"
#include "formats/formatter.hpp"
#include "frontends/lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

const Source& source_of(const Request& request) { return *request.document.source; }
std::uint32_t cursor(const Request& request) {
  return offset_from(source_of(request), request.parameters.at("position"));
}
Span asked_range(const Request& request) { return span_from(source_of(request), request.parameters.at("range")); }
Span whole_text(const Request& request) { return whole(source_of(request).text()); }
Json edit(const Source& source, Span span, const std::string& text) {
  return {{"range", range_of(source, span)}, {"newText", text}};
}

Json encode(const Request& request, const Location& place) {
  return {{"uri", request.documents.uri_for(*place.source)}, {"range", range_of(*place.source, place.span)}};
}

/// The scripts that might share the name at the cursor: the open ones, and those in the workspace.
std::vector<Analysis> importers(const Request& request) {
  if (const Symbol* symbol = symbol_at(request.analysis, cursor(request)); symbol == nullptr || symbol->is_local)
    return {};
  const Folders::Scripts found = request.folders.scripts();
  if (!found.is_complete) {
    request.warn(
        fmt::format("only the first {} files of the workspace were searched, so uses of the name may be missing",
                    Folders::most_entries));
  }
  std::set<std::string> paths(found.paths.begin(), found.paths.end());
  for (const auto& entry : request.documents.all()) paths.insert(entry.first);
  paths.erase(source_of(request).name());
  const Disk files(request.documents.files().read);
  std::vector<Analysis> all;
  for (const std::string& path : paths) {
    try {
      const SourcePtr source = files.read(path);
      if (has_part(source->text(), "import")) all.push_back(analyze(parse(source), files));
    } catch (const std::runtime_error& error) {
      request.warn(std::string("uses of the name may be missing: ") + error.what());
    }
  }
  return all;
}

Json on_hover(const Request& request) {
  const auto found = hover(request.analysis, request.document.findings.results, cursor(request));
  if (!found) return nullptr;
  return Json{{"contents", markup_content(found->markdown, request.client.hover_markup)},
              {"range", range_of(source_of(request), found->span)}};
}

Json on_completion(const Request& request) {
  const std::uint32_t offset = cursor(request);
  const auto [typed, items] = completions(request.analysis, offset);
  const Span replaced{offset - static_cast<std::uint32_t>(typed.size()), offset};
  Json list = Json::array();
  for (const auto& [label, kind, detail, markdown] : items) {
    const bool is_known = kind != Suggestion::Kind::constant || request.client.takes_any_completion_kind;
    Json item{{"label", label}, {"kind", static_cast<int>(is_known ? kind : Suggestion::Kind::value)}};
    if (kind == Suggestion::Kind::file) item["textEdit"] = edit(source_of(request), replaced, label);
    if (!detail.empty()) item["detail"] = detail;
    if (!markdown.empty()) item["documentation"] = documentation(markdown, request.client.completion_markup);
    list.emplace_back(std::move(item));
  }
  return list;
}

Json encode(const Client& client, const ShownSignature& signature) {
  const auto& [usage, markdown, places] = signature;
  Json parameters = Json::array();
  for (const Span place : places) {
    Json& label = parameters.emplace_back()["label"];
    if (client.takes_label_offsets) {
      label = {utf16_length(usage.substr(0, place.begin)), utf16_length(usage.substr(0, place.end))};
    } else {
      label = usage.substr(place.begin, place.end - place.begin);
    }
  }
  Json item{{"label", usage}, {"parameters", parameters}};
  if (!markdown.empty()) item["documentation"] = documentation(markdown, client.signature_markup);
  return item;
}

/// The signature that the user has turned to stays in view while it is still offered.
std::size_t chosen_among(const std::vector<ShownSignature>& signatures, const Json& showing) {
  const Json& shown = elements(member(showing, {"signatures"}));
  for (std::size_t old = 0; old < shown.size(); ++old) {
    if (member(showing, {"activeSignature"}) != old) continue;
    for (std::size_t i = 0; i < signatures.size(); ++i) {
      if (member(shown[old], {"label"}) == signatures[i].usage.c_str()) return i;
    }
  }
  return 0;
}

Json on_signature_help(const Request& request) {
  const auto [signatures, active] = signature_help(request.analysis, cursor(request));
  if (signatures.empty()) return nullptr;
  Json list = Json::array();
  for (const ShownSignature& signature : signatures) list.emplace_back(encode(request.client, signature));
  const std::size_t chosen = chosen_among(signatures, member(request.parameters, {"context", "activeSignatureHelp"}));
  const std::size_t last = std::max<std::size_t>(signatures[chosen].parameters.size(), 1) - 1;
  return Json{{"signatures", list}, {"activeSignature", chosen}, {"activeParameter", std::min(active, last)}};
}

Json on_definition(const Request& request) {
  const auto place = definition(request.analysis, cursor(request));
  return place ? encode(request, *place) : nullptr;
}

Json on_references(const Request& request) {
  const bool with_definition = member(request.parameters, {"context", "includeDeclaration"}) != false;
  Json list = Json::array();
  for (const Location& place : references(request.analysis, cursor(request), importers(request), with_definition)) {
    list.emplace_back(encode(request, place));
  }
  return list;
}

Json on_prepare_rename(const Request& request) {
  const Occurrence* name = request.analysis.occurrence_at(cursor(request));
  if (name == nullptr || !name->symbol) return nullptr;
  return range_of(source_of(request), name->location.span);
}

Json on_rename(const Request& request) {
  const std::string name = text_of(request.parameters.at("newName"));
  const std::vector<Analysis> others = importers(request);
  if (const auto obstacle = obstacle_to_renaming(request.analysis, cursor(request), others, name)) {
    throw ResponseError(ErrorCode::request_failed, *obstacle);
  }
  Json changes = Json::object();
  for (const auto& [source, span] : references(request.analysis, cursor(request), others, true)) {
    changes[request.documents.uri_for(*source)].push_back(edit(*source, span, name));
  }
  return Json{{"changes", changes}};
}

Json on_document_symbol(const Request& request) {
  constexpr int function = 12;
  constexpr int variable = 13;
  constexpr int constant = 14;
  Json list = Json::array();
  for (const Occurrence& name : request.analysis.occurrences) {
    if (!name.symbol || !name.binds || name.location.source != request.document.source) continue;
    const Symbol& symbol = request.analysis.symbols[*name.symbol];
    if (symbol.is_local || symbol.definition.source != name.location.source ||
        symbol.definition.span != name.location.span)
      continue;
    Json item{{"name", symbol.name}, {"kind", symbol.role == Symbol::Role::variable ? constant : variable}};
    if (symbol.role == Symbol::Role::function) item["kind"] = function;
    if (request.client.takes_nested_symbols) {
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

/// The legend holds only those of our names that the client knows.
std::optional<std::size_t> place_in(const std::vector<std::string>& legend, std::string_view name) {
  const auto found = std::ranges::find(legend, name);
  return found == legend.end() ? std::nullopt : std::optional<std::size_t>(found - legend.begin());
}

Json semantic_tokens_in(const Request& request, Span asked) {
  const auto bit_of = [&](std::string_view modifier) {
    const auto place = place_in(request.client.token_modifiers, modifier);
    return place ? std::size_t{1} << *place : 0;
  };
  const std::size_t declaration = bit_of(Highlight::modifier_names[0]);
  const std::size_t library = bit_of(Highlight::modifier_names[1]);
  const Source& source = source_of(request);
  Json data = Json::array();
  std::size_t previous_line = 1;
  std::uint32_t previous_start = 0;
  for (const Highlight& highlight : highlights(request.analysis)) {
    const Span span = highlight.span;
    const auto type =
        place_in(request.client.token_types, Highlight::kind_names[static_cast<std::size_t>(highlight.kind)]);
    if (!type || span.end <= asked.begin || asked.end <= span.begin) continue;
    const std::size_t line = source.line_of(span.begin);
    if (line != previous_line) previous_start = source.line(line).begin;
    const std::size_t modifiers = (highlight.is_declaration ? declaration : 0) | (highlight.is_library ? library : 0);
    for (const std::size_t number : {line - previous_line, utf16_length(source.text({previous_start, span.begin})),
                                     utf16_length(source.text(span)), *type, modifiers}) {
      data.emplace_back(number);
    }
    previous_line = line;
    previous_start = span.begin;
  }
  Json result = Json::object();
  result["data"] = std::move(data);
  return result;
}

Json on_semantic_tokens(const Request& request) { return semantic_tokens_in(request, whole_text(request)); }
Json on_semantic_range(const Request& request) { return semantic_tokens_in(request, asked_range(request)); }

Json on_folding(const Request& request) {
  Json list = Json::array();
  for (const auto& [first, last, is_comment] : folds(*request.analysis.program)) {
    if (list.size() == request.client.most_folds) break;
    list.emplace_back(
        Json{{"startLine", first - 1}, {"endLine", last - 1}, {"kind", is_comment ? "comment" : "region"}});
  }
  return list;
}

Json on_formatting(const Request& request) {
  if (!request.analysis.program->errors.empty()) return nullptr;
  const std::string text = formatted(*request.analysis.program);
  Json edits = Json::array();
  if (text != source_of(request).text()) edits.emplace_back(edit(source_of(request), whole_text(request), text));
  return edits;
}

Json quick_fix(const Request& request, const Diagnostic& error) {
  Json change = Json::object();
  change["changes"][request.document.uri].emplace_back(
      edit(source_of(request), error.replaced.value_or(error.span), *error.replacement));
  Json action = Json::object();
  action["title"] = "Change to '" + printable(abbreviated(*error.replacement)) + "'";
  if (!request.client.takes_action_literals) {
    action["command"] = fix_command;
    action["arguments"].emplace_back(std::move(change));
    return action;
  }
  action["kind"] = "quickfix";
  action["diagnostics"].emplace_back(lsp::encode(error));
  action["edit"] = std::move(change);
  if (request.client.takes_preferred_actions) action["isPreferred"] = true;
  return action;
}

Json on_code_action(const Request& request) {
  // The empty kind is the root of all kinds.
  const auto covers_fixes = [](const Json& kind) {
    return kind == "quickfix" || (kind.is_string() && text_of(kind).empty());
  };
  const Json& only = elements(member(request.parameters, {"context", "only"}));
  Json actions = Json::array();
  if (!only.empty() && std::none_of(only.begin(), only.end(), covers_fixes)) return actions;
  if (!request.client.takes_action_literals && !request.client.applies_edits) return actions;
  const Span asked = asked_range(request);
  for (const Diagnostic& error : request.analysis.errors) {
    if (error.replacement && asked.begin <= error.span.end && error.span.begin <= asked.end)
      actions.emplace_back(quick_fix(request, error));
  }
  return actions;
}

Json on_inlay_hint(const Request& request) {
  const Span asked = asked_range(request);
  Json list = Json::array();
  for (const auto& [offset, hint] : request.document.findings.results.hints) {
    if (!asked.touches(offset)) continue;
    Json item{{"position", position_of(source_of(request), offset)}, {"label", hint.label}, {"paddingLeft", true}};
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
      {"textDocument/semanticTokens/range", on_semantic_range},
      {"textDocument/foldingRange", on_folding},
      {"textDocument/formatting", on_formatting},
      {"textDocument/codeAction", on_code_action},
      {"textDocument/inlayHint", on_inlay_hint},
  };
  const auto found = handlers.find(method);
  return found == handlers.end() ? nullptr : found->second;
}

}  // namespace polymat::lsp
