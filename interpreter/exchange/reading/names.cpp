#include "exchange/imaginary_unit.hpp"
#include "exchange/reading/entries.hpp"
#include "syntax/spelling.hpp"
#include "value/located.hpp"

namespace polymat {

namespace {

/// Whether the system has a meaning of its own for the name.
bool is_constant(const Piece& name, const Reading& reading) {
  const Dialect& dialect = reading.dialect();
  return (is_among(name.text, dialect.constants) || is_among(name.text, dialect.imaginary_units)) && !name.is_quoted &&
         !reading.declared.has_name(name.text);
}

bool ring_can_hold(const std::string& name, const Workspace& workspace) {
  return workspace.ring_is_declared() ? workspace.ring().find_name(name).has_value() : looks_like_variable(name);
}

/// The symbol that a name stands for, as the ring would call it.
std::string symbol_of(const Piece& name, const Reading& reading) {
  const std::string* alias = name.is_quoted ? nullptr : value_for(name.text, reading.declared.aliases);
  if (alias != nullptr && ring_can_hold(*alias, reading.workspace)) return *alias;
  const bool is_variant =
      name.spelling == Piece::Spelling::variant && reading.workspace.ring().find_name("var" + name.text);
  return is_variant ? "var" + name.text : name.text;
}

/// Without a ring, each must end in a digit.
std::vector<std::string> glued_names(const Piece& name, const Reading& reading) {
  if (reading.dialect().products != Products::handwritten) return {};
  std::vector<std::string> parts = only_split(name, [&](std::string_view part) {
    return ring_can_hold(plain_name(part), reading.workspace) &&
           (reading.workspace.ring_is_declared() || is_digit(part.back()));
  });
  for (std::string& part : parts) part = plain_name(part);
  return parts;
}

void require_unassigned(const Piece& name, const Reading& reading) {
  if (!name.is_quoted && (reading.declared.assigned.contains(name.text) || reading.declared.rings.contains(name.text)))
    throw ScriptError(name.span, name.shown() + " is given a value before the matrix, and only the matrix is read",
                      "write the entry out");
}

void make_variables(const Piece& name, Reading& reading) {
  Workspace& workspace = reading.workspace;
  const std::string symbol = symbol_of(name, reading);
  if (workspace.ring_is_declared() || is_constant(name, reading) || workspace.ring().find_name(symbol)) return;
  std::vector<std::string> variables = glued_names(name, reading);
  if (variables.empty()) variables = {symbol};
  for (const std::string& variable : variables) {
    if (workspace.find(variable) != nullptr)
      throw ScriptError(name.span, "'" + variable + "' is a variable here, but the script has bound that name",
                        "declare the ring before reading");
    located(name.span, [&] { workspace.variable(variable); });
  }
}

ScriptError unknown_name(const Piece& name, const Reading& reading) {
  const Ring& ring = reading.workspace.ring();
  if (is_constant(name, reading))
    return {name.span,
            name.shown() + " is a constant in " + name_of(reading.format) + ", and the ring does not hold it",
            "declare a ring with it, as in 'ring QQ(I)[x]' for the imaginary unit"};
  if ((&name + 1)->is_any({"(", "["}) && !looks_like_variable(name.text))
    return {name.span, "the function " + name.shown() + " has no place in a polynomial"};
  return {name.span, "unknown name " + name.shown(),
          reading.workspace.ring_is_declared() ? "the ring's variables are " + abbreviated(join(ring.names(), ", "))
                                               : "declare the ring before reading, as in 'ring QQ[x, y]'"};
}

}  // namespace

void meet_names(const Grid& entries, Reading& reading) {
  // People spell one variable in several ways, and programs do not.
  const bool spellings_differ = reading.dialect().products != Products::handwritten && reading.format != Format::json;
  const auto written = [&](const Piece& name) { return abbreviated(std::string(reading.source.text(name.span))); };
  std::map<std::string, const Piece*> first_uses;
  for (const Piece* piece : pieces_where(entries, &Piece::is_name)) {
    const Piece& name = *piece;
    if (calls_function(name, reading)) continue;
    require_unassigned(name, reading);
    make_variables(name, reading);
    const Piece& first = *first_uses.try_emplace(symbol_of(name, reading), &name).first->second;
    if (spellings_differ && first.text == name.text && first.spelling != name.spelling)
      throw ScriptError(name.span,
                        fmt::format("'{}' and '{}' are two symbols, which would both be {} here", written(first),
                                    written(name), name.shown()),
                        "rename one of them");
  }
}

std::optional<Polynomial> imaginary_constant(const Piece& name, const Reading& reading) {
  const bool is_imaginary = reading.format == Format::latex
                                ? name.is_any({"i", "j"})
                                : is_among(name.text, reading.dialect().imaginary_units) && is_constant(name, reading);
  if (!is_imaginary) return std::nullopt;
  // Maple and Mathematica have no variable I. The others show one just as they show the constant.
  const bool may_be_variable =
      reading.format != Format::mathematica && (reading.format != Format::maple || reading.is_guess);
  if (may_be_variable && reading.workspace.ring().find_name(symbol_of(name, reading))) return std::nullopt;
  if (auto unit = imaginary_unit(reading.workspace.ring())) return unit;
  throw unknown_name(name, reading);
}

Indices places_of(const Piece& name, const Reading& reading) {
  const Ring& ring = reading.workspace.ring();
  if (const auto place = ring.find_name(symbol_of(name, reading))) return {*place};
  Indices places;
  for (const std::string& part : glued_names(name, reading)) places.push_back(ring.find_name(part).value());
  if (places.empty()) throw unknown_name(name, reading);
  return places;
}

bool could_be_variables(const Piece& name, const Reading& reading) {
  return ring_can_hold(name.text, reading.workspace) || looks_like_variable(name.text) ||
         !glued_names(name, reading).empty();
}

bool calls_function(const Piece& name, const Reading& reading) {
  if (name.is(reading.dialect().square_root) && !name.is_quoted) {
    return (&name + 1)->is(reading.format == Format::mathematica ? "[" : "(") &&
           !reading.declared.assigned.contains(name.text) && !reading.workspace.ring().find_name(name.text);
  }
  return (&name + 1)->is("(") && !name.is_quoted && is_among(name.text, reading.dialect().functions);
}

std::vector<std::string> only_split(const Piece& name, const std::function<bool(std::string_view)>& fits) {
  constexpr std::size_t longest_name = 200;
  if (name.text.size() > longest_name) return {};
  const auto found = splits_of(name.text, fits);
  if (found.size() > 1) throw ambiguous_name(name.span, name.shown(), found);
  return found.empty() ? std::vector<std::string>() : found.front();
}

}  // namespace polymat
