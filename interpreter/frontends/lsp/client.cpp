#include "frontends/lsp/client.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <span>
#include <sstream>

#include "frontends/lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

/// The client lists its formats in the order that it prefers.
Markup markup_from(const Json& formats) {
  for (const Json& format : elements(formats)) {
    if (format == "markdown") return Markup::markdown;
    if (format == "plaintext") break;
  }
  return Markup::plain;
}

/// A client that lists no names, and asks for tokens all the same, gets all of ours.
std::vector<std::string> shared_names(std::span<const char* const> ours, const Json& theirs) {
  const Json& listed = elements(theirs);
  std::vector<std::string> shared;
  for (const char* name : ours) {
    if (listed.empty() || std::find(listed.begin(), listed.end(), name) != listed.end()) shared.emplace_back(name);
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

Client client_from(const Json& capabilities) {
  const Json& document = member(capabilities, {"textDocument"});
  const Json& workspace = member(capabilities, {"workspace"});
  const Json& signature = member(document, {"signatureHelp", "signatureInformation"});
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
  if (const Json& most = member(document, {"foldingRange", "rangeLimit"}); most.is_number_unsigned())
    client.most_folds = natural_of(most);
  return client;
}

// Every client must know UTF-16, so no other encoding of positions is needed.
Json capabilities_for(const Client& client) {
  Json offer{{"positionEncoding", "utf-16"},
             {"textDocumentSync", {{"openClose", true}, {"change", 2}, {"save", true}}},
             {"hoverProvider", true},
             {"completionProvider", {{"triggerCharacters", Json::array({".", "\""})}}},
             {"signatureHelpProvider", {{"triggerCharacters", Json::array({"(", ","})}}},
             {"definitionProvider", true},
             {"referencesProvider", true},
             {"renameProvider", true},
             {"documentSymbolProvider", true},
             {"semanticTokensProvider", {{"full", true}, {"range", true}}},
             {"foldingRangeProvider", true},
             {"documentFormattingProvider", true},
             {"inlayHintProvider", true},
             {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
  offer["semanticTokensProvider"]["legend"] =
      Json{{"tokenTypes", client.token_types}, {"tokenModifiers", client.token_modifiers}};
  if (client.prepares_renames) offer["renameProvider"] = {{"prepareProvider", true}};
  if (client.takes_action_literals) {
    offer["codeActionProvider"] = {{"codeActionKinds", Json::array({"quickfix"})}};
  } else if (client.applies_edits) {
    offer["codeActionProvider"] = true;
    offer["executeCommandProvider"]["commands"].emplace_back(fix_command);
  }
  Json operations = Json::object();
  for (const std::string& name : client.file_operations)
    operations[name] = {{"filters", Json::array({{{"scheme", "file"}, {"pattern", {{"glob", "**/*"}}}}})}};
  if (!operations.empty()) offer["workspace"]["fileOperations"] = std::move(operations);
  return offer;
}

Json markup_content(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return {{"kind", "markdown"}, {"value", markdown}};
  return {{"kind", "plaintext"}, {"value", without_marks(markdown)}};
}

Json documentation(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return markup_content(markdown, wanted);
  return without_marks(markdown);
}

}  // namespace polymat::lsp
