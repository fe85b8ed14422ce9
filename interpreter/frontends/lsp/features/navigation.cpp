#include <set>

#include "frontends/lsp/features/features.hpp"
#include "host/disk.hpp"
#include "syntax/spelling.hpp"
#include "value/workspace.hpp"

namespace polymat::lsp {
namespace {

/// Tells places apart by file and span, whatever path each file was read by.
class PlaceKeys {
 public:
  using Key = std::pair<std::string, Span>;

  Key operator()(const Location& place) {
    const auto [file, is_new] = real_paths_.try_emplace(place.source.get());
    if (is_new) file->second = disk.real_path(place.source->name());
    return {file->second, place.span};
  }

 private:
  std::map<const Source*, std::string> real_paths_;
};

/// A name as several scripts know it. Their symbols are one if they share a place, in a file that both import.
class SharedName {
 public:
  struct Use {
    const Analysis* script;
    std::size_t symbol;
    auto operator<=>(const Use&) const = default;
  };

  SharedName(const Symbol& symbol, const Analysis& own, const std::vector<Analysis>& others) {
    add({&own, static_cast<std::size_t>(&symbol - own.symbols.data())});
    for (std::size_t before = 0; before != places_.size();) {
      before = places_.size();
      for (const Analysis& other : others) add_uses_in(other, symbol.name);
    }
  }

  const std::set<Use>& uses() const { return uses_; }
  void leave_out(const Location& place) { places_.erase(key_of_(place)); }
  std::vector<Location> places() const {
    std::vector<Location> all;
    for (const auto& entry : places_) all.push_back(entry.second);
    return all;
  }

 private:
  void add(const Use& use) {
    if (!uses_.insert(use).second) return;
    for (const Occurrence& name : use.script->occurrences) {
      if (name.symbol == use.symbol) places_.emplace(key_of_(name.location), name.location);
    }
  }

  void add_uses_in(const Analysis& script, const std::string& text) {
    for (const Occurrence& name : script.occurrences) {
      if (name.symbol && script.symbols[*name.symbol].name == text && places_.contains(key_of_(name.location)))
        add({&script, *name.symbol});
    }
  }

  PlaceKeys key_of_;
  std::set<Use> uses_;
  std::map<PlaceKeys::Key, Location> places_;
};

/// Whether the two could ever be seen from one place.
bool overlap(const Symbol& a, const Symbol& b) {
  if (!a.is_local || !b.is_local) return true;
  return a.definition.source == b.definition.source && a.extent.begin < b.extent.end && b.extent.begin < a.extent.end;
}

/// The places must be in order.
SourcePtr with_name_at(const std::vector<Location>& places, const Source& source, const std::string& name) {
  const std::string file = disk.real_path(source.name());
  PlaceKeys key_of;
  std::string text;
  std::uint32_t copied = 0;
  for (const Location& place : places) {
    if (key_of(place).first != file) continue;
    text += std::string(source.text({copied, place.span.begin})) + name;
    copied = place.span.end;
  }
  return std::make_shared<Source>(source.name(), text + source.text().substr(copied));
}

Analysis after_renaming(const Analysis& script, const std::vector<Location>& places, const std::string& name) {
  const auto read = [&](const std::string& path) {
    for (const ProgramPtr& program : script.imported_programs) {
      if (program->source->name() == path) return with_name_at(places, *program->source, name);
    }
    throw FileError("cannot read '" + path + "'");
  };
  return analyze(parse(with_name_at(places, *script.program->source, name)), Disk(read));
}

/// Whether every name stands for what it did, and only that of the one symbol has changed.
bool means_the_same(const Analysis& before, const Analysis& after, const Symbol& renamed) {
  const auto is_same_symbol = [&](const Symbol& a, const Symbol& b) {
    return a.role == b.role && a.is_imaginary_unit == b.is_imaginary_unit && (a.name == b.name || &a == &renamed);
  };
  const auto is_same_use = [](const Occurrence& a, const Occurrence& b) {
    return a.symbol == b.symbol && a.library == b.library;
  };
  return after.errors.size() <= before.errors.size() &&
         std::ranges::equal(before.symbols, after.symbols, is_same_symbol) &&
         std::ranges::equal(before.occurrences, after.occurrences, is_same_use);
}

/// Whether the script uses one of these parts of the library.
bool uses_any(const Analysis& script, std::string_view names) {
  return std::ranges::any_of(script.occurrences, [&](const Occurrence& name) {
    return name.library != nullptr && is_among(name.library->name, names);
  });
}

/// The place of a variable among those of a script with no ring, which stand in the order of their names.
std::optional<std::size_t> place_in_alphabet(const Analysis& script, std::size_t index) {
  Workspace workspace;
  for (const Symbol& symbol : script.symbols) {
    if (symbol.role == Symbol::Role::variable) workspace.variable(symbol.name);
  }
  return workspace.ring().find_name(script.symbols[index].name);
}

std::optional<std::string> obstacle_in(const Analysis& script, std::size_t index, const std::vector<Location>& places,
                                       const std::string& spelling) {
  const Symbol& symbol = script.symbols[index];
  auto programs = symbol.is_local ? std::vector<ProgramPtr>() : script.imported_programs;
  programs.push_back(script.program);
  for (const ProgramPtr& program : programs) {
    if (!program->errors.empty()) return "a syntax error in " + program->source->name() + " may hide a use of the name";
  }
  if (script.skips_import && !symbol.is_local) return "a file that is only known when it is imported may use the name";
  // Two names can also meet in a way that only a run shows, such as in a branch.
  const std::string new_name = plain_name(spelling);
  bool is_declared = false;
  for (const Occurrence& name : script.occurrences) {
    is_declared = is_declared || (name.symbol == index && name.binds);
    const Symbol* other = name.symbol ? &script.symbols[*name.symbol] : nullptr;
    const bool clashes = other != nullptr ? other != &symbol && other->name == new_name && overlap(symbol, *other)
                                          : name.library != nullptr && name.library->name == new_name;
    if (clashes) return "'" + new_name + "' is in use already";
  }
  if (!is_declared && !looks_like_variable(new_name)) return "without a ring, '" + new_name + "' would be no variable";
  const Analysis renamed = after_renaming(script, places, spelling);
  if (!means_the_same(script, renamed, symbol))
    return "with the name '" + spelling + "', " + script.program->source->name() + " would mean something else";
  if (symbol.role != Symbol::Role::variable || new_name == symbol.name) return std::nullopt;
  if (uses_any(script, "read")) return "a text that the script reads may name the variable, and would not be changed";
  constexpr std::string_view ordered =
      "variables groebner normal_form from_taps taps polyphase from_polyphase cosets synthesis_filters "
      "is_perfect_reconstruction";
  if (!is_declared && uses_any(script, ordered) &&
      place_in_alphabet(script, index) != place_in_alphabet(renamed, index))
    return "without a ring, this name would change the order of the variables: declare the ring first";
  return std::nullopt;
}

}  // namespace

const Symbol* symbol_at(const Analysis& analysis, std::uint32_t offset) {
  const Occurrence* name = analysis.occurrence_at(offset);
  return name != nullptr && name->symbol ? &analysis.symbols[*name->symbol] : nullptr;
}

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
  SharedName name(*symbol, analysis, others);
  if (!with_definition) name.leave_out(symbol->definition);
  return name.places();
}

std::optional<std::string> obstacle_to_renaming(const Analysis& analysis, std::uint32_t offset,
                                                const std::vector<Analysis>& others, const std::string& new_name) {
  const Symbol* symbol = symbol_at(analysis, offset);
  if (symbol == nullptr || symbol->name == "ans") return "only a name that a script binds can be renamed";
  if (symbol->definition.span.begin == symbol->definition.span.end)
    return "the ring's declaration does not spell this name out: write out its range, or declare its field by a "
           "polynomial";
  if (!is_name(new_name)) return "'" + new_name + "' is no name";
  if (new_name == symbol->name) return std::nullopt;
  const SharedName name(*symbol, analysis, others);
  const std::vector<Location> places = name.places();
  for (const auto& [script, index] : name.uses()) {
    if (auto obstacle = obstacle_in(*script, index, places, new_name)) return obstacle;
  }
  return std::nullopt;
}

}  // namespace polymat::lsp
