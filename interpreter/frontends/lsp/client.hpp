#pragma once

// What the client can do, and what the server offers it in turn.

#include <optional>
#include <string>

#include "frontends/lsp/protocol.hpp"

namespace polymat::lsp {

/// The features write Markdown, which not every client can show.
enum class Markup { plain, markdown };

/// The protocol's MarkupContent.
Json markup_content(const std::string& markdown, Markup wanted);
/// For the `documentation` of an item, where plain text is a bare string, as the oldest clients expect.
Json documentation(const std::string& markdown, Markup wanted);

/// Resolved once, from the parameters of `initialize`. What the client does not declare, it cannot do.
struct Client {
  Markup hover_markup = Markup::plain;
  Markup completion_markup = Markup::plain;
  Markup signature_markup = Markup::plain;
  /// Otherwise it knows only the kinds of the protocol's first version.
  bool takes_any_completion_kind = false;
  bool takes_label_offsets = false;
  bool takes_nested_symbols = false;
  bool takes_action_literals = false;
  bool takes_preferred_actions = false;
  bool applies_edits = false;
  bool prepares_renames = false;
  bool refreshes_hints = false;
  bool refreshes_tokens = false;
  bool registers_watchers = false;
  /// The names of the notifications about files that it can send, such as "didCreate".
  std::vector<std::string> file_operations = {};
  std::optional<std::size_t> most_folds = {};
  /// The legend of semantic tokens: those of ours that it knows.
  std::vector<std::string> token_types = {};
  std::vector<std::string> token_modifiers = {};
};

Client client_from(const Json& capabilities);
Json capabilities_for(const Client& client);

/// Carries a quick fix to a client that takes no edit in a code action. Its argument is the edit.
constexpr const char* fix_command = "polymat.applyFix";

}  // namespace polymat::lsp
