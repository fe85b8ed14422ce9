// The statements around a matrix. None is run, so each must be one whose effect is known.

#include "import/cells.hpp"
#include "import/rings.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

/// A line that starts with an operator, or follows one, goes on with the statement.
bool starts_statement(const Piece& piece) {
  if (!piece.starts_line || (piece.kind == Piece::Kind::symbol && !piece.opens())) return false;
  const Piece& before = *(&piece - 1);
  return before.ends_operand() || (before.is("*") && !before.starts_line && (&before - 1)->is("import"));
}

/// Of an assignment, or else the whole statement.
PieceRange value_in(PieceRange statement) { return cut(statement, "=").back(); }

std::vector<PieceRange> statements_of(PieceRange pieces, const Dialect& dialect) {
  std::vector<PieceRange> statements;
  for (const PieceRange part : cut(pieces, ";")) {
    bool is_below_row = false;
    for (const PieceRange statement : cut(part, dialect.statement_end, starts_statement)) {
      if (statement.empty()) continue;
      const bool goes_on = is_below_row && statement[0].is("[") && statement.data() == &after(statements.back());
      if (goes_on) {
        statements.back() = {statements.back().data(), &after(statement)};
      } else {
        statements.push_back(statement);
      }
      is_below_row = value_in(statement).data()->is("[");
    }
  }
  return statements;
}

/// The names before the last '=', as in `R, (x, y) =` and `R.<x> =`. Nothing if more than names stands there.
std::optional<std::vector<std::string>> targets_of(PieceRange statement, const Dialect& dialect) {
  constexpr std::string_view singular_types = "def int bigint number poly ideal string list intvec vector module";
  PieceRange left = statement.first(statement.size() - value_in(statement).size());
  if (dialect.has(Feature::declarations) && left.size() == 3 && is_among(left[0].text, singular_types))
    left = left.subspan(1);
  std::vector<std::string> names;
  bool follows_name = false;
  for (const Piece& piece : left) {
    const bool is_generator_list = piece.is(".") && (&piece + 1)->is("<");
    const bool fits = piece.is_name() || piece.is_any({"(", "["})
                          ? !follows_name
                          : piece.is_any({",", ")", "]", "<", ">", "="}) || is_generator_list;
    if (!fits) return std::nullopt;
    follows_name = piece.is_name();
    if (piece.is_name()) names.push_back(piece.text);
  }
  return names;
}

/// Names that cannot be paired with their symbols, as in a, b = symbols('x:2'), stand for themselves.
void bind_symbols(const std::vector<std::string>& targets, const std::vector<std::string>& symbols,
                  Declarations& declared) {
  for (std::size_t i = 0; i < targets.size(); ++i) {
    declared.names.push_back(targets[i]);
    declared.aliases.erase(targets[i]);
    declared.assigned.erase(targets[i]);
    if (symbols.size() == targets.size() && symbols[i] != targets[i]) declared.aliases[targets[i]] = symbols[i];
  }
}

/// The names that symbols('x y'), var('x') or sym('x') makes, if the value is such a call.
std::optional<std::vector<std::string>> symbols_made_by(PieceRange value) {
  if (value.size() == 1 && value[0].is_quoted) return std::vector{value[0].text};
  if (!is_call(value) || !value[0].is_any({"symbols", "Symbol", "var", "sym", "tf"})) return std::nullopt;
  std::vector<std::string> names;
  for (const PieceRange argument : arguments_in(value)) {
    const bool is_assumption =
        argument.size() == 3 && argument[1].is("=") && !argument[0].is_any({"commutative", "cls"});
    const std::vector<std::string> more =
        argument[0].kind == Piece::Kind::text ? names_in_text(argument[0]) : std::vector<std::string>();
    append(names, more);
    if (argument.size() == 3 && argument[0].is("'") && argument[1].is_name()) {
      names.push_back(argument[1].text);
    } else if (more.empty() && !is_assumption) {
      return std::nullopt;
    }
  }
  return names;
}

/// What R.gens(), R.gen() or gens(R) gives, or else null.
const std::vector<std::string>* generators_given_by(PieceRange value, const Declarations& declared) {
  if (value.size() == 4 && value[0].is("gens")) return value_for(value[2].text, declared.rings);
  const bool is_method = value.size() == 5 && value[2].is_any({"gens", "gen", "inject_variables"});
  return is_method ? value_for(value[0].text, declared.rings) : nullptr;
}

/// `from math import e` and `from sympy import I as j` give values to names that look like variables.
void take_in_import(PieceRange statement, Reading& reading) {
  const std::vector<PieceRange> sides = cut(statement, "", [](const Piece& piece) { return piece.is("import"); });
  if (!statement[0].is("from") || sides.size() != 2) return;
  for (const Piece& name : sides[1].subspan(1)) {
    if (!name.is_name() || name.is("as") || (&name + 1)->is("as")) continue;
    const bool is_renamed = (&name - 1)->is("as");
    if (sides[0].back().is("abc")) {
      bind_symbols({name.text}, {is_renamed ? (&name - 2)->text : name.text}, reading.declared);
    } else if (looks_like_variable(name.text) && (is_renamed || !reading.dialect().is_constant(name.text))) {
      reading.declared.assigned.insert(name.text);
    }
  }
}

class Statements {
 public:
  explicit Statements(Reading& reading) : reading_(reading), declared_(reading.declared), dialect_(reading.dialect()) {}

  /// Whether the statement changes no value, or declares symbols or a ring.
  bool take_in_declaration(PieceRange statement) {
    take_in_import(statement, reading_);
    if (is_idle(statement) || take_in_command(statement)) return true;
    const auto targets = targets_of(statement, dialect_);
    const PieceRange value = value_in(statement);
    if (!targets || value.empty()) return false;
    if (const auto symbols = symbols_made_by(value)) {
      bind_symbols(targets->empty() ? *symbols : *targets, *symbols, declared_);
    } else if (const auto* generators = generators_given_by(value, declared_)) {
      bind_symbols(*targets, *generators, declared_);
    } else if (makes_ring(statement, value)) {
      take_in_ring_statement(*targets, value);
    } else {
      return false;
    }
    return true;
  }

  /// It is not read, so the matrix must not use its names.
  void take_in_assignment(PieceRange statement) {
    const auto targets = targets_of(statement, dialect_);
    if (!targets || targets->empty() || may_make_variables(value_in(statement))) throw not_understood(statement);
    declared_.assigned.insert(targets->begin(), targets->end());
  }

  bool calls_constructor(PieceRange statement) const {
    return std::ranges::any_of(statement, [&](const Piece& piece) {
      return piece.is_name() && is_among(piece.text, dialect_.constructors) &&
             ((&piece + 1)->is_any({"(", "{"}) || (dialect_.has(Feature::declarations) && (&piece + 1)->is_name()));
    });
  }

  bool is_idle(PieceRange statement) const {
    const Piece& head = statement[0];
    if (!is_among(head.text, dialect_.idle_words) || cut(statement, "=").size() > 1) return false;
    return !head.is_any({"with", "option"}) || is_call(statement);
  }

 private:
  static ScriptError not_understood(PieceRange statement) {
    return {statement[0].span.through(statement.back().span),
            "this statement is not understood, and could change the matrix",
            "beside its matrix, a text may only declare symbols and rings: remove the rest"};
  }

  bool take_in_command(PieceRange statement) {
    const Piece& head = statement[0];
    if (head.is("ring") && dialect_.has(Feature::declarations)) {
      take_in_singular_ring(statement, reading_);
    } else if (head.is("ring") && dialect_.has(Feature::own_rings)) {
      take_in_polymat_ring(statement, reading_);
    } else if (head.is("minpoly") && statement.size() > 2 && statement[1].is("=")) {
      declared_.relations.push_back({head.span.through(statement.back().span), statement.subspan(2)});
    } else if (head.is("syms") && std::ranges::all_of(statement, &Piece::is_name)) {
      for (const Piece& name : statement.subspan(1)) declared_.names.push_back(name.text);
    } else {
      return statement.size() == 2 && head.is_any({"use", "setring"}) && declared_.rings.contains(statement[1].text);
    }
    return true;
  }

  bool makes_ring(PieceRange statement, PieceRange value) const {
    if (!reading_.has(Feature::rings) || calls_constructor(value)) return false;
    if (statement.size() > 2 && statement[1].is(".") && statement[2].is("<")) return true;
    const auto first = std::ranges::find_if(value, [](const Piece& piece) { return !piece.is("("); });
    if (first == value.end() || !is_ring_word(*first, reading_)) return false;
    // Oscar's QQ[1 2; 3 4] is a matrix.
    return !dialect_.has(Feature::ring_prefixes) || !is_call(value) || !value[1].is("[") ||
           !(value[2].is_number() || value[2].is_name() || value[2].is("-"));
  }

  void take_in_ring_statement(std::vector<std::string> targets, PieceRange value) {
    std::string ring;
    if (!targets.empty() && !value[0].text.starts_with("polygen")) {
      ring = targets.front();
      targets.erase(targets.begin());
    }
    const std::size_t relations = declared_.relations.size();
    std::vector<std::string> generators = take_in_ring(value, targets, reading_);
    if (generators.empty()) generators = targets;
    declared_.rings[ring] = generators;
    // The generator of a number field keeps the meaning of its name, as i does.
    if (declared_.relations.size() == relations) bind_symbols(targets, generators, declared_);
  }

  /// Macaulay2 binds the variables of every ring that a function makes.
  bool may_make_variables(PieceRange value) const {
    return dialect_.has(Feature::implicit_variables) && std::ranges::any_of(value, [&](const Piece& piece) {
             const bool is_applied = piece.is_name() && !piece.is("ideal") && &piece != &value.back() &&
                                     ((&piece + 1)->is_name() || (&piece + 1)->opens());
             return is_applied || piece.is("[") || is_ring_word(piece, reading_);
           });
  }

  Reading& reading_;
  Declarations& declared_;
  const Dialect& dialect_;
};

/// As in `F`, print(F) or `print F`.
bool only_shows(PieceRange statement, PieceRange matrix, const Dialect& dialect) {
  if (statement[0].is_any({"print", "pprint", "show", "disp", "display"}))
    statement = is_call(statement) ? inside_of(statement.subspan(1)) : statement.subspan(1);
  const Piece& name = matrix[dialect.has(Feature::declarations) && matrix.size() > 1 ? 1 : 0];
  return statement.size() == 1 && statement[0].is_name() && statement[0].is(name.text);
}

/// The first statement that calls a constructor, or else the first whose value starts with a list, or else the last
/// that does more than show a name.
std::size_t place_of_matrix(const std::vector<PieceRange>& statements, const Statements& known,
                            const Dialect& dialect) {
  auto found = std::ranges::find_if(statements, [&](PieceRange statement) {
    return known.calls_constructor(statement) ||
           (dialect.has(Feature::declarations) && is_singular_assignment(statement));
  });
  const auto starts_list = [](PieceRange statement) { return value_in(statement).data()->is_any({"[", "{", "<"}); };
  if (found == statements.end()) found = std::ranges::find_if(statements, starts_list);
  if (found != statements.end()) return static_cast<std::size_t>(found - statements.begin());
  const std::size_t last = statements.size() - 1;
  return last > 0 && only_shows(statements[last], statements[last - 1], dialect) ? last - 1 : last;
}

}  // namespace

Cells matrix_in_program(PieceRange pieces, Reading& reading) {
  const ScriptError absence(pieces.data()->span, "there is no matrix here in the format " + name_of(reading.format));
  Statements known(reading);
  std::vector<PieceRange> statements = statements_of(pieces, reading.dialect());
  while (!statements.empty() && known.is_idle(statements.back())) statements.pop_back();
  if (statements.empty()) throw ScriptError(absence);
  const std::size_t place = place_of_matrix(statements, known, reading.dialect());
  for (const PieceRange statement : std::span(statements).first(place)) {
    if (!known.take_in_declaration(statement)) known.take_in_assignment(statement);
  }
  const PieceRange matrix = statements[place];
  while (statements.size() > place + 1 && only_shows(statements.back(), matrix, reading.dialect()))
    statements.pop_back();
  if (value_in(matrix).empty() || known.take_in_declaration(matrix)) throw ScriptError(absence);
  if (reading.has(Feature::declarations)) return singular_matrix(std::span(statements).subspan(place), reading);
  if (statements.size() > place + 1) throw more_than_a_matrix(statements[place + 1].front());
  const std::vector<PieceRange> sides = cut(matrix, "=");
  const bool is_named = sides.size() == 2 && (sides[0].size() == 1 || is_call(sides[0]));
  if (sides.size() > 1 && !is_named) throw more_than_a_matrix(matrix.front());
  return matrix_expression(sides.back(), reading);
}

bool take_in_answered_input(PieceRange pieces, Reading& reading) {
  Statements known(reading);
  bool only_declares = true;
  for (const PieceRange statement : statements_of(pieces, reading.dialect())) {
    if (known.take_in_declaration(statement)) continue;
    if (reading.has(Feature::rings)) take_in_mentioned_rings(statement, reading);
    only_declares = only_declares && statement[0].is_any({"short", "printWidth"});
  }
  return only_declares;
}

}  // namespace polymat
