#include "lsp/client.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <boost/json/parse.hpp>
#include <boost/json/value.hpp>
#include <boost/json/value_from.hpp>
#include <span>
#include <sstream>

#include "lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

/// The client lists its formats in the order that it prefers.
Markup markup_from(const json::value& formats) {
  for (const json::value& format : elements(formats)) {
    if (format == "markdown") return Markup::markdown;
    if (format == "plaintext") break;
  }
  return Markup::plain;
}

/// A client that lists no names, and asks for tokens all the same, gets all of ours.
std::vector<std::string> shared_names(std::span<const char* const> ours, const json::value& theirs) {
  const json::array& listed = elements(theirs);
  std::vector<std::string> shared;
  for (const char* name : ours) {
    if (listed.empty() || is_in(name, listed)) shared.emplace_back(name);
  }
  return shared;
}

/// Undoes the three marks that the features use: fences, backticks and escaped stars.
std::string without_marks(const std::string& markdown) {
  std::istringstream lines(markdown);
  std::string plain;
  bool in_fence = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_fence = !in_fence;
      continue;
    }
    if (!in_fence) {
      std::erase(line, '`');
      boost::replace_all(line, "\\*", "*");
    }
    plain += line + "\n";
  }
  return plain.substr(0, plain.find_last_not_of('\n') + 1);
}

}  // namespace

Client client_from(const json::value& capabilities) {
  const json::value& document = member(capabilities, {"textDocument"});
  const json::value& workspace = member(capabilities, {"workspace"});
  const json::value& signature = member(document, {"signatureHelp", "signatureInformation"});
  Client client{
      .hover_markup = markup_from(member(document, {"hover", "contentFormat"})),
      .completion_markup = markup_from(member(document, {"completion", "completionItem", "documentationFormat"})),
      .signature_markup = markup_from(member(signature, {"documentationFormat"})),
      .takes_any_completion_kind = member(document, {"completion", "completionItemKind", "valueSet"}).is_array(),
      .takes_label_offsets = member(signature, {"parameterInformation", "labelOffsetSupport"}) == true,
      .takes_nested_symbols = member(document, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true,
      .takes_action_literals = member(document, {"codeAction", "codeActionLiteralSupport"}).is_object(),
      .takes_preferred_actions = member(document, {"codeAction", "isPreferredSupport"}) == true,
      .applies_edits = member(workspace, {"applyEdit"}) == true,
      .prepares_renames = member(document, {"rename", "prepareSupport"}) == true,
      .refreshes_hints = member(workspace, {"inlayHint", "refreshSupport"}) == true,
      .refreshes_tokens = member(workspace, {"semanticTokens", "refreshSupport"}) == true,
      .registers_watchers = member(workspace, {"didChangeWatchedFiles", "dynamicRegistration"}) == true,
      .token_types = shared_names(Highlight::kind_names, member(document, {"semanticTokens", "tokenTypes"})),
      .token_modifiers =
          shared_names(Highlight::modifier_names, member(document, {"semanticTokens", "tokenModifiers"}))};
  for (const char* operation : {"didCreate", "didRename", "didDelete"}) {
    if (member(workspace, {"fileOperations", operation}) == true) client.file_operations.emplace_back(operation);
  }
  if (const auto* most = member(document, {"foldingRange", "rangeLimit"}).if_int64(); most != nullptr && *most >= 0)
    client.most_folds = *most;
  return client;
}

// Every client must know UTF-16, so no other encoding of positions is needed.
json::object capabilities_for(const Client& client) {
  json::value always = json::parse(R"json({
    "positionEncoding": "utf-16",
    "textDocumentSync": {"openClose": true, "change": 2, "save": true},
    "hoverProvider": true,
    "completionProvider": {"triggerCharacters": [".", "\""]},
    "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
    "definitionProvider": true,
    "referencesProvider": true,
    "renameProvider": true,
    "documentSymbolProvider": true,
    "semanticTokensProvider": {"full": true, "range": true},
    "foldingRangeProvider": true,
    "documentFormattingProvider": true,
    "inlayHintProvider": true,
    "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}
  })json");
  json::object offer = std::move(always.as_object());
  offer["semanticTokensProvider"].as_object()["legend"] =
      json::object{{"tokenTypes", json::value_from(client.token_types)},
                   {"tokenModifiers", json::value_from(client.token_modifiers)}};
  if (client.prepares_renames) offer["renameProvider"] = json::parse(R"({"prepareProvider": true})");
  if (client.takes_action_literals) {
    offer["codeActionProvider"] = json::parse(R"({"codeActionKinds": ["quickfix"]})");
  } else if (client.applies_edits) {
    offer["codeActionProvider"] = true;
    offer["executeCommandProvider"].emplace_object()["commands"].emplace_array().emplace_back(fix_command);
  }
  json::object operations;
  for (const std::string& name : client.file_operations)
    operations[name] = json::parse(R"({"filters": [{"scheme": "file", "pattern": {"glob": "**/*"}}]})");
  if (!operations.empty()) offer["workspace"].as_object()["fileOperations"] = std::move(operations);
  return offer;
}

json::object markup_content(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return {{"kind", "markdown"}, {"value", markdown}};
  return {{"kind", "plaintext"}, {"value", without_marks(markdown)}};
}

json::value documentation(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return markup_content(markdown, wanted);
  return json::string(without_marks(markdown));
}

}  // namespace polymat::lsp
