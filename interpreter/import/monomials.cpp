#include "import/entries.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

/// Null if neither the text nor the script has a ring.
const std::vector<std::string>* known_names(const Reading& reading) {
  return reading.declared.names.empty() ? reading.workspace.declared_names() : &reading.declared.names;
}

/// As x2 is. No exponent is shown as 0 or 1.
bool has_form_of_power(std::string_view part) {
  return is_letter(part[0]) && is_digits(part.substr(1)) && part[1] != '0' && part.substr(1) != "1";
}

bool has_coefficient(const Piece& name) { return !name.is_spaced && !name.starts_line && (&name - 1)->is_number(); }

ScriptError unclear_power(const Piece& name) {
  return {name.span, name.shown() + " could be a variable, or short for a power or a product",
          "declare the ring before reading, as in 'ring QQ[x, y]'"};
}

/// Singular shortens all monomials or none, and only if every name is one letter.
void require_long_form(const Cells& cells, const Reading& reading) {
  bool is_shown_long = !pieces_where(cells.rows, [](const Piece& piece) { return piece.is("^"); }).empty();
  bool is_shown_short = false;
  std::set<std::string> letters;
  std::vector<const Piece*> words;
  for (const Piece* name : pieces_where(cells.rows, &Piece::is_name)) {
    const bool is_plain = name->spelling == Piece::Spelling::plain;
    is_shown_short = is_shown_short || has_coefficient(*name);
    if (name->text.size() == 1) {
      letters.insert(name->text);
      continue;
    }
    is_shown_long = is_shown_long || !is_plain || (looks_like_variable(name->text) && !has_form_of_power(name->text));
    if (is_plain) words.push_back(name);
  }
  const bool may_be_short = is_shown_short || (cells.origin == Cells::Origin::screen && !is_shown_long);
  for (const Piece* word : words) {
    const std::string stem = word->text.substr(0, 1);
    const bool has_stem = letters.contains(stem) || reading.workspace.ring().find_name(stem);
    if (may_be_short || (has_stem && has_form_of_power(word->text))) throw unclear_power(*word);
  }
}

class Lengthener {
 public:
  Lengthener(Shorthand shorthand, Reading& reading)
      : shorthand_(shorthand), reading_(reading), names_(known_names(reading)) {}

  PieceRange lengthened(PieceRange entry) {
    for (const Piece& piece : entry) {
      const bool touches = &piece != entry.data() && !piece.is_spaced && (&piece - 1)->ends_operand();
      if (!piece.is_name()) {
        pieces_.push_back(piece);
        continue;
      }
      const std::vector<std::string> factors = factors_of(piece);
      if (shorthand_ == Shorthand::singular) require_whole_monomial(piece, factors, entry);
      if (shorthand_ == Shorthand::macaulay2) require_plain_screen(piece, factors, entry);
      for (const std::string& factor : factors) {
        if (touches || &factor != factors.data()) add(piece, Piece::Kind::symbol, "*");
        add_factor(piece, factor);
      }
    }
    add(after(entry), Piece::Kind::symbol, "");
    return reading_.keep(std::exchange(pieces_, {}));
  }

 private:
  bool is_known(std::string_view name) const { return names_ != nullptr && is_in(plain_name(name), *names_); }

  bool is_power(std::string_view part) const {
    const bool has_exponent = shorthand_ == Shorthand::singular ? is_digits(part.substr(1)) : has_form_of_power(part);
    return has_exponent && is_known(part.substr(0, 1));
  }

  bool is_short_power(const Piece& name, const std::string& factor) const {
    return name.spelling == Piece::Spelling::plain && is_power(factor) && !is_known(factor);
  }

  std::vector<std::string> factors_of(const Piece& name) const {
    if (shorthand_ == Shorthand::singular && (is_known(name.text) || name.spelling != Piece::Spelling::plain))
      return {name.text};
    std::vector<std::string> factors = only_split(name, [&](std::string_view part) {
      if (shorthand_ == Shorthand::singular) return is_power(part) || (part.size() == 1 && is_known(part));
      if (names_ == nullptr)
        return looks_like_variable(plain_name(part)) && (has_part(part, "_") || part.size() == name.text.size());
      return is_power(part) || is_known(part);
    });
    if (factors.empty()) factors = {name.text};
    if (shorthand_ == Shorthand::singular) return factors;
    for (const std::string& factor : factors) {
      if (names_ == nullptr && (has_form_of_power(factor) || !looks_like_variable(plain_name(factor)) || factor == "e"))
        throw unclear_power(name);
      if (is_power(factor) && is_known(factor))
        throw ScriptError(name.span, "'" + factor + "' could be a variable or a power", "paste what toString gives");
    }
    return factors;
  }

  void require_whole_monomial(const Piece& name, const std::vector<std::string>& factors, PieceRange entry) const {
    const Piece* first = &name != entry.data() && has_coefficient(name) ? &name - 1 : &name;
    if (first != &name && !is_known(factors[0].substr(0, 1))) refuse_number_with_letters(name, reading_);
    if (first == &name && factors.size() == 1 && !is_short_power(name, factors[0])) return;
    const Piece* start = first;
    while (start != entry.data() && start[-1].is_any({"+", "-"})) --start;
    if ((&name + 1)->is("^") || (start != entry.data() && start[-1].is_any({"^", "/"})))
      throw ScriptError(first->span.through(name.span),
                        "Singular takes this monomial as a whole, so that 2x^2 is 4*x^2",
                        "write it with '*' or brackets");
  }

  bool is_parameter(const std::string& factor) const {
    const std::string name = is_known(factor) ? plain_name(factor) : factor.substr(0, 1);
    const Field& field = reading_.workspace.ring().field();
    const bool is_algebraic = !reading_.declared.relations.empty() &&
                              std::ranges::count(field.algebraic_numbers, name, &AlgebraicNumber::name) > 0;
    return is_in(name, field.parameters) || (reading_.declared.parameters.contains(name) && !is_algebraic);
  }

  /// The screen shows x/2 and 1/(2x) alike as 1/2x, the one for polynomials and the other for fractions. It shows both
  /// x^-2 and x - 2 as x-2.
  void require_plain_screen(const Piece& name, const std::vector<std::string>& factors, PieceRange entry) const {
    const bool has_inverses = reading_.declared.has_negative_powers || reading_.workspace.ring().is_laurent();
    if (has_inverses && (&name + 1)->is("-") && !(&name + 1)->is_spaced && (&name + 2)->is_number())
      throw ScriptError((&name + 1)->span, "this could be a difference or a negative power",
                        "paste what toString gives");
    const Piece* first = &name;
    while (first != entry.data() && (first[-1].is_number() || first[-1].is_name() || first[-1].is("^"))) --first;
    if (first - entry.data() < 2 || !first[-1].is("/")) return;
    const bool is_one_factor = first == &name && factors.size() == 1;
    const bool is_coefficient =
        first->is_number() && first[-2].is_number() && !reading_.declared.has_fractions &&
        std::ranges::none_of(factors, [&](const std::string& factor) { return is_parameter(factor); });
    if (!is_one_factor && !is_coefficient)
      throw ScriptError(first->span.through(name.span), "it is unclear how much of this product divides",
                        "paste what toString gives");
  }

  void add(const Piece& place, Piece::Kind kind, std::string text) {
    pieces_.push_back({.kind = kind, .spelling = place.spelling, .span = place.span, .text = std::move(text)});
  }

  void add_factor(const Piece& name, const std::string& factor) {
    if (!is_short_power(name, factor)) {
      add(name, Piece::Kind::name, plain_name(factor));
      if (shorthand_ == Shorthand::macaulay2 && has_part(factor, "_"))
        pieces_.back().spelling = Piece::Spelling::underscore;
      return;
    }
    add(name, Piece::Kind::name, factor.substr(0, 1));
    add(name, Piece::Kind::symbol, "^");
    add(name, Piece::Kind::number, factor.substr(1));
  }

  Shorthand shorthand_;
  Reading& reading_;
  const std::vector<std::string>* names_;
  Pieces pieces_;
};

/// Over a field without parameters, only a fraction of polynomials has a '/' that does not part two numbers.
bool shows_fractions(const Cells& cells, const Reading& reading) {
  if (!reading.workspace.ring().field().parameters.empty() || !reading.declared.parameters.empty()) return false;
  return !pieces_where(cells.rows, [](const Piece& piece) {
            if (!piece.is("/")) return false;
            const Piece* before = &piece - 1;
            return piece.starts_line || !before->is_number() || !(&piece + 1)->is_number() ||
                   (!before->is_spaced && before[-1].is("^"));
          }).empty();
}

}  // namespace

PieceRange with_long_monomials(PieceRange entry, Shorthand shorthand, Reading& reading) {
  return entry.empty() ? entry : Lengthener(shorthand, reading).lengthened(entry);
}

void lengthen_monomials(Cells& cells, Reading& reading) {
  const bool is_singular = reading.has(Feature::short_monomials);
  if (!is_singular && (!reading.has(Feature::screens) || cells.origin != Cells::Origin::screen)) return;
  if (is_singular && known_names(reading) == nullptr) require_long_form(cells, reading);
  if (!is_singular && shows_fractions(cells, reading)) reading.declared.has_fractions = true;
  for (auto& row : cells.rows) {
    for (PieceRange& entry : row)
      entry = with_long_monomials(entry, is_singular ? Shorthand::singular : Shorthand::macaulay2, reading);
  }
}

}  // namespace polymat
