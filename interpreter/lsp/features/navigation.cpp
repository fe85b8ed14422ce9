#include <set>

#include "lsp/features/features.hpp"

namespace polymat::lsp {
namespace {

const Symbol* symbol_at(const Analysis& analysis, std::uint32_t offset) {
  const Occurrence* name = analysis.occurrence_at(offset);
  return name != nullptr && name->symbol ? &analysis.symbols[*name->symbol] : nullptr;
}

std::pair<std::string, Span> key_of(const Location& place) { return {place.source->name(), place.span}; }

/// The symbol that another analysis has for the same name. They share the place of one of its occurrences.
std::optional<std::size_t> counterpart(const Symbol& symbol, const Analysis& other) {
  for (const Occurrence& name : other.occurrences) {
    if (name.location.span == symbol.definition.span && key_of(name.location) == key_of(symbol.definition))
      return name.symbol;
  }
  return std::nullopt;
}

template <class Visit>
void for_each_sharing(const Symbol& symbol, const Analysis& own, const std::vector<Analysis>& others,
                      const Visit& visit) {
  visit(own, static_cast<std::size_t>(&symbol - own.symbols.data()));
  for (const Analysis& other : others) {
    if (const auto index = counterpart(symbol, other)) visit(other, *index);
  }
}

/// Whether the two could ever be seen from one place.
bool overlap(const Symbol& a, const Symbol& b) {
  if (!a.is_local || !b.is_local) return true;
  return a.definition.source == b.definition.source && a.extent.begin < b.extent.end && b.extent.begin < a.extent.end;
}

}  // namespace

std::optional<Location> definition(const Analysis& analysis, std::uint32_t offset) {
  for (const auto& [path, file] : analysis.imports) {
    if (path.touches(offset)) return Location{file, {}};
  }
  const Symbol* symbol = symbol_at(analysis, offset);
  if (symbol == nullptr) return std::nullopt;
  if (const auto origin = analysis.occurrence_at(offset)->origin) return Location{analysis.program->source, *origin};
  return symbol->definition;
}

std::vector<Location> references(const Analysis& analysis, std::uint32_t offset, const std::vector<Analysis>& others,
                                 bool with_definition) {
  const Symbol* symbol = symbol_at(analysis, offset);
  if (symbol == nullptr) return {};
  std::map<std::pair<std::string, Span>, Location> places;
  for_each_sharing(*symbol, analysis, others, [&](const Analysis& script, std::size_t index) {
    for (const Occurrence& name : script.occurrences) {
      if (name.symbol == index) places.emplace(key_of(name.location), name.location);
    }
  });
  if (!with_definition) places.erase(key_of(symbol->definition));
  std::vector<Location> all;
  for (const auto& entry : places) all.push_back(entry.second);
  return all;
}

std::optional<std::string> obstacle_to_renaming(const Analysis& analysis, std::uint32_t offset,
                                                const std::vector<Analysis>& others, const std::string& new_name) {
  const Symbol* symbol = symbol_at(analysis, offset);
  if (symbol == nullptr || symbol->name == "ans") return "only a name that a script binds can be renamed";
  if (!is_name(new_name)) return "'" + new_name + "' is no name";
  if (new_name == symbol->name) return std::nullopt;
  std::optional<std::string> obstacle;
  for_each_sharing(*symbol, analysis, others, [&](const Analysis& script, std::size_t index) {
    const Symbol& renamed = script.symbols[index];
    bool is_declared = false;
    for (const Occurrence& name : script.occurrences) {
      is_declared = is_declared || (name.symbol == index && name.binds);
      const Symbol* other = name.symbol ? &script.symbols[*name.symbol] : nullptr;
      const bool clashes = other != nullptr ? other->name == new_name && overlap(renamed, *other)
                                            : name.library != nullptr && name.library->name == new_name;
      if (clashes) obstacle = "'" + new_name + "' is in use already";
    }
    if (!is_declared && !looks_like_variable(new_name))
      obstacle = "without a ring, '" + new_name + "' would be no variable";
    if (!script.program->errors.empty())
      obstacle = "a syntax error in " + script.program->source->name() + " may hide a use of the name";
  });
  return obstacle;
}

}  // namespace polymat::lsp
