#include <fmt/format.h>

#include "frontends/lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

std::string code(const std::string& text) { return "```polymat\n" + text + "\n```"; }

/// The comment lines directly above a definition.
std::string comment_above(const Location& place) {
  std::string text;
  for (std::size_t line = place.source->line_of(place.span.begin); line-- > 1;) {
    const std::string_view words = place.source->text(place.source->line(line));
    if (!words.starts_with("# ")) break;
    text.insert(0, std::string(words.substr(2)) + "\n");
  }
  return text;
}

std::string describe(const Analysis& analysis, const Results& results, const Occurrence& name) {
  if (name.library != nullptr) return markdown_for(*name.library);
  const std::string text(name.location.source->text(name.location.span));
  const Symbol* symbol = name.symbol ? &analysis.symbols[*name.symbol] : nullptr;
  if (name.type.definition != nullptr && symbol != nullptr) {
    return code(signature_of(*name.type.definition).usage()) + "\n\n" + as_markdown(comment_above(symbol->definition));
  }
  std::string kind = name.type.description();
  if (symbol != nullptr && symbol->role == Symbol::Role::variable) kind = "a generator of the ring";
  if (symbol != nullptr && symbol->role == Symbol::Role::parameter) kind = "a parameter";
  std::string markdown = "`" + text + "`: " + kind;
  if (const auto* value = name.origin ? value_for(name.origin->begin, results.values) : nullptr)
    markdown += "\n\n" + code(*value);
  return markdown;
}

}  // namespace

std::string markdown_for(const LibraryEntry& entry) {
  return fmt::format("{}\n\n{}\n\nExample:\n{}", code(entry.usage()), entry.markdown_doc(), code(entry.example));
}

std::optional<Hover> hover(const Analysis& analysis, const Results& results, std::uint32_t offset) {
  if (const Occurrence* name = analysis.occurrence_at(offset))
    return Hover{name->location.span, describe(analysis, results, *name)};
  for (const Token& token : analysis.program->tokens) {
    if (token.token_class != TokenClass::keyword || !token.span.touches(offset)) continue;
    if (const auto doc = statement_doc(std::string(analysis.program->source->text(token.span))))
      return Hover{token.span, *doc};
  }
  return std::nullopt;
}

}  // namespace polymat::lsp
