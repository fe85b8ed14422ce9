#include <filesystem>

#include "frontends/lsp/features/features.hpp"
#include "host/disk.hpp"

namespace polymat::lsp {
namespace {

using Kind = Suggestion::Kind;

/// The statement at the cursor seldom parses, so names take the types that they last had before it.
std::map<std::string, const Occurrence*> names_before(const Analysis& analysis, std::uint32_t offset) {
  std::map<std::string, const Occurrence*> last;
  for (const Occurrence& name : analysis.occurrences) {
    if (!name.symbol) continue;
    const Symbol& symbol = analysis.symbols[*name.symbol];
    const bool is_here = name.location.source == analysis.program->source;
    if (symbol.is_local ? !is_here || !symbol.extent.touches(offset) : is_here && name.location.span.end >= offset)
      continue;
    if (name.binds || !last.contains(symbol.name)) last[symbol.name] = &name;
  }
  return last;
}

std::vector<Suggestion> fields(const Analysis& analysis, const std::vector<std::string>& owners, std::uint32_t offset) {
  const auto names = names_before(analysis, offset);
  const auto owner = names.find(owners.front());
  const Type* type = owner == names.end() ? nullptr : &owner->second->type;
  for (std::size_t i = 1; i < owners.size() && type != nullptr; ++i) type = type->fields.find(owners[i]);
  std::vector<Suggestion> items;
  if (type == nullptr) return items;
  for (const std::string& name : type->fields.names())
    items.push_back({name, Kind::field, type->fields.find(name)->description()});
  return items;
}

std::vector<Suggestion> names(const Analysis& analysis, std::uint32_t offset) {
  std::vector<Suggestion> items;
  for (const auto& [name, occurrence] : names_before(analysis, offset)) {
    const Node* definition = occurrence->type.definition;
    items.push_back({name, definition != nullptr ? Kind::function : Kind::binding,
                     definition != nullptr ? signature_of(*definition).usage() : occurrence->type.description()});
  }
  return items;
}

ShownSignature shown(const Signature& signature, const std::string& markdown) {
  const std::string usage = signature.usage();
  std::vector<Span> places;
  std::size_t place = usage.find_first_of("( ");
  for (const Parameter& parameter : signature.parameters) {
    const std::string& name = parameter.name;
    // In a command, a parameter is a word of its own.
    place = signature.is_command() ? (usage + " ").find(" " + name + " ", place) + 1 : usage.find(name, place);
    places.push_back({static_cast<std::uint32_t>(place), static_cast<std::uint32_t>(place + name.size())});
    place += name.size();
  }
  return {usage, markdown, places};
}

std::vector<ShownSignature> function_signatures(const Analysis& analysis, const std::string& name,
                                                std::uint32_t offset) {
  const auto known = names_before(analysis, offset);
  if (known.contains(name) && known.at(name)->type.definition != nullptr)
    return {shown(signature_of(*known.at(name)->type.definition), "")};
  if (const LibraryEntry* entry = find_entry(name)) return {shown(*entry, entry->markdown_doc())};
  return {};
}

std::vector<ShownSignature> command_signatures(const std::string& start) {
  std::vector<ShownSignature> forms;
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.is_command() && (entry.name + " ").starts_with(start + " "))
      forms.push_back(shown(entry, entry.markdown_doc()));
  }
  return forms;
}

}  // namespace

Completions completions(const Analysis& analysis, std::uint32_t offset) {
  const Source& source = *analysis.program->source;
  const auto members = [&](const std::vector<std::string>& owners) {
    return owners.empty() ? names(analysis, offset) : fields(analysis, owners, offset);
  };
  return polymat::completions(source.text({source.line(source.line_of(offset)).begin, offset}), disk,
                              std::filesystem::path(source.name()).parent_path(), members);
}

SignatureHelp signature_help(const Analysis& analysis, std::uint32_t offset) {
  const std::vector<Token>& tokens = analysis.program->tokens;
  const auto text = [&](std::size_t i) { return std::string(analysis.program->source->text(tokens[i].span)); };
  const auto is_before = [&](const Token& token) { return token.span.end <= offset; };
  std::size_t commas = 0;
  std::string link;
  int depth = 0;
  bool left_the_line = false;
  for (auto i = static_cast<std::size_t>(std::ranges::partition_point(tokens, is_before) - tokens.begin()); i-- > 0;) {
    const std::string word = text(i);
    depth += static_cast<int>(word == ")" || word == "]" || word == "}");
    if ((word == "(" || word == "[" || word == "{") && --depth < 0) {
      if (word == "(" && i > 0) {
        if (auto found = function_signatures(analysis, text(i - 1), offset); !found.empty()) return {found, commas};
      }
      depth = 0;
      commas = 0;
      left_the_line = false;
    }
    if (depth > 0) continue;
    left_the_line = left_the_line || tokens[i].token_class == TokenClass::newline;
    commas += static_cast<std::size_t>(word == ",");
    if (word == "wrt" || word == "to") link = " " + word;
    if (tokens[i].token_class != TokenClass::keyword) continue;
    if (left_the_line) break;
    if (auto found = command_signatures(word + link); !found.empty()) return {found, link.empty() ? 0U : 1U};
  }
  return {};
}

}  // namespace polymat::lsp
