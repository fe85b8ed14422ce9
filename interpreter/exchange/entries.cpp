#include "exchange/entries.hpp"

#include <numeric>

#include "analysis/implied_products.hpp"
#include "builtins/call.hpp"
#include "eval/located.hpp"
#include "eval/operators.hpp"

namespace polymat {

namespace {

bool is_written_by_people(Format format) { return format == Format::csv || format == Format::polymat; }

/// Whether the other system has a meaning of its own for the name.
bool is_constant_of(Format format, const std::string& name) {
  const Piece word{.kind = Piece::Kind::name, .span = {}, .text = name};
  if (format == Format::latex) return word.is("pi");
  if (format == Format::matlab) return word.is_any({"pi", "i", "j"});
  if (format == Format::macaulay2) return word.is_any({"pi", "ii"});
  if (format == Format::maple) return word.is_any({"I", "Pi"});
  if (format == Format::sage) return word.is_any({"I", "i", "pi", "e"});
  return (format == Format::mathematica || format == Format::sympy) && word.is_any({"I", "E", "Pi", "pi"});
}

bool makes_a_number(const Piece& piece) {
  return piece.is_any({"Rational", "Integer", "S", "sym"}) && (&piece + 1)->is("(");
}

Node node_of(const Piece& name) { return {.kind = NodeKind::name, .span = name.span, .text = name.text}; }

class EntryReader {
 public:
  EntryReader(PieceRange entry, Format format, const Workspace& workspace, Context& context)
      : next_(entry.data()),
        end_(&after(entry)),
        format_(format),
        workspace_(workspace),
        ring_(workspace.ring()),
        context_(context) {}

  Value read() {
    Value value = sum();
    if (next_ == end_) return value;
    if (next_->is("\\ "))
      throw ScriptError(next_->span, "this could be a space, or a row break that lost a backslash",
                        R"(write \\ for a row break, and \, for a space)");
    throw unexpected_piece(*next_, "an operator");
  }

 private:
  /// A product so far. The variables stand apart, as most terms need only one polynomial.
  struct Term {
    Value rest;
    Exponents exponents;
  };

  bool is_next(std::string_view text) const { return next_ != end_ && next_->is(text); }
  bool take(std::string_view text) { return is_next(text) && ++next_ != nullptr; }
  void expect(std::string_view text) {
    if (!take(text)) throw unexpected_piece(*next_, "'" + std::string(text) + "'");
  }

  bool take_signs() {
    bool is_negative = false;
    for (; is_next("+") || is_next("-"); ++next_) is_negative = is_negative != next_->is("-");
    return is_negative;
  }

  Value sum() {
    Polynomials polynomials;
    Value others = Number(0);
    do {
      const Value term = product();
      if (term.is<Polynomial>()) {
        polynomials.push_back(*term.get<Polynomial>());
      } else {
        others = *arithmetic('+', others, term);
      }
    } while (is_next("+") || is_next("-"));
    return polynomials.empty() ? others : *arithmetic('+', polymat::sum(ring_, std::move(polynomials)), others);
  }

  bool implies_product(bool in_divisor) const {
    if (next_ == end_ || (next_->kind == Piece::Kind::symbol && !next_->is_any({"(", "\\frac"}) &&
                          !(format_ == Format::latex && next_->is_any({"[", "{"}))))
      return false;
    const Piece& before = next_[-1];
    if (format_ == Format::mathematica) return true;
    if (next_->kind == Piece::Kind::number) return false;
    if (next_->is_spaced && format_ != Format::latex && format_ != Format::macaulay2) return false;
    if (before.kind == Piece::Kind::name && next_->is("(") && format_ != Format::latex &&
        !is_written_by_people(format_)) {
      throw ScriptError(before.span, "'" + abbreviated(before.text) + "' is called as a function here",
                        "an entry must be a polynomial or a rational function; to multiply, write '*'");
    }
    if (in_divisor) throw ScriptError(ambiguous_divisor(before.span.through(next_->span)));
    const bool is_mixed_number = before.kind == Piece::Kind::number && next_->is("\\frac") && end_ - next_ > 6 &&
                                 next_[2].kind == Piece::Kind::number && next_[3].is("}") &&
                                 next_[5].kind == Piece::Kind::number && next_[6].is("}");
    if (is_mixed_number)
      throw ScriptError(before.span.through(next_->span), "this could be a mixed number or a product",
                        "write '+' or \\cdot");
    return true;
  }

  Value product() {
    Term term{Number(1), Exponents(ring_.variable_count())};
    for (char link = '*'; link != 0;) {
      const Span place = next_->span;
      located(place, [&] { factor(term, link); });
      if (is_next("*") || is_next("/")) {
        link = next_++->text.front();
      } else {
        link = implies_product(link == '/') ? '*' : '\0';
      }
    }
    if (std::all_of(term.exponents.begin(), term.exponents.end(), [](unsigned long e) { return e == 0; }))
      return term.rest;
    if (std::accumulate(term.exponents.begin(), term.exponents.end(), 0UL) > Polynomial::max_degree)
      throw limit_error(next_[-1].span, "a polynomial has degree at most " + std::to_string(Polynomial::max_degree));
    const auto small = term.rest.is<Number>() ? term.rest.get<Number>()->to_long() : std::nullopt;
    return small ? Polynomial::monomial(ring_, term.exponents, *small)
                 : *arithmetic('*', term.rest, Polynomial::monomial(ring_, term.exponents));
  }

  void factor(Term& term, char link) {
    context_.spend(10);
    if (take_signs()) term.rest = *arithmetic('-', Number(0), term.rest);
    if (next_ == end_ || next_->kind != Piece::Kind::name || makes_a_number(*next_)) {
      const Value base = atom();
      const long count = exponent();
      term.rest = *arithmetic(link, term.rest, count == 1 ? base : *raise(base, count, context_));
      return;
    }
    const Piece& name = *next_++;
    const Indices places = places_of(name);
    if (link == '/' && places.size() > 1) throw ScriptError(ambiguous_divisor(name.span));
    const long last = exponent();
    for (const std::size_t& place : places) {
      const long count = &place == &places.back() ? last : 1;
      if (link == '*' && place < ring_.variable_count() && count >= 0 && count <= Polynomial::max_degree) {
        term.exponents[place] += static_cast<unsigned long>(count);
      } else {
        term.rest = *arithmetic(link, term.rest, *raise(Polynomial::named(ring_, place), count, context_));
      }
    }
  }

  long exponent() {
    if (!take("^")) return 1;
    const Span place = next_->span;
    const bool is_negative = take_signs();
    const long value = whole_number(atom(), place);
    if (is_next("^")) throw ScriptError(next_->span, "systems differ on what a tower of powers means", "use brackets");
    return is_negative ? -value : value;
  }

  /// In Ring::names.
  Indices places_of(const Piece& name) const {
    if (const auto place = ring_.find_name(name.text)) return {*place};
    const bool is_imaginary =
        name.is_any({"i", "j", "ii"}) && (is_constant_of(format_, name.text) || format_ == Format::latex);
    if (is_imaginary && ring_.field().generator == "I") return {ring_.names().size() - 1};
    Indices places;
    for (const std::string& part : is_written_by_people(format_)
                                       ? glued_variables(node_of(name), workspace_.declared_names())
                                       : std::vector<std::string>())
      places.push_back(ring_.find_name(part).value());
    if (!places.empty()) return places;
    if (is_constant_of(format_, name.text)) {
      throw ScriptError(name.span,
                        "'" + name.text + "' is a constant in " + name_of(format_) + ", and the ring does not hold it",
                        "declare a ring with it, as in 'ring QQ(I)[x]' for the imaginary unit");
    }
    if ((&name + 1)->is_any({"(", "["}) && !looks_like_variable(name.text))
      throw ScriptError(name.span, "the function '" + abbreviated(name.text) + "' has no place in a polynomial");
    throw ScriptError(name.span, "unknown name '" + abbreviated(name.text) + "'",
                      workspace_.ring_is_declared()
                          ? "the ring's variables are " + abbreviated(join(ring_.names(), ", "))
                          : "declare the ring before reading, as in 'ring QQ[x, y]'");
  }

  static Number number(const Piece& piece) {
    const std::size_t mark = piece.text.find('e');
    const Number digits = Number::parse(piece.text.substr(0, mark));
    if (mark == std::string::npos) return digits;
    const std::size_t start = mark + (piece.text[mark + 1] == '+' ? 2 : 1);
    return digits.apply('*', Number(10).power(whole_number(Number::parse(piece.text.substr(start)), piece.span)));
  }

  Value atom() {
    constexpr std::size_t deepest = 200;
    if (++depth_ > deepest)
      throw limit_error(next_->span, "an entry nests at most " + std::to_string(deepest) + " deep");
    Value value = atom_at_depth();
    --depth_;
    return value;
  }

  Value atom_at_depth() {
    if (next_ == end_) throw unexpected_piece(*next_, "a value");
    const Piece& piece = *next_++;
    if (piece.kind == Piece::Kind::number) return number(piece);
    if (piece.is("\\frac")) {
      const Value above = atom();
      return *arithmetic('/', above, atom());
    }
    if (makes_a_number(piece) && take("(")) {
      Value value = sum();
      if (piece.is("Rational") && take(",")) value = *arithmetic('/', value, sum());
      expect(")");
      return value;
    }
    if (piece.kind == Piece::Kind::name) {
      const Indices places = places_of(piece);
      if (places.size() == 1) return Polynomial::named(ring_, places.front());
    }
    if (!piece.is("(") && !(format_ == Format::latex && piece.is_any({"{", "["})))
      throw unexpected_piece(piece, "a value");
    Value value = sum();
    expect(piece.is("(") ? ")" : (piece.is("{") ? "}" : "]"));
    return value;
  }

  const Piece* next_;
  const Piece* end_;
  Format format_;
  const Workspace& workspace_;
  const Ring& ring_;
  Context& context_;
  std::size_t depth_ = 0;
};

}  // namespace

void meet_names(PieceRange entry, Format format, Workspace& workspace) {
  if (workspace.ring_is_declared()) return;
  for (const Piece& piece : entry) {
    if (piece.kind != Piece::Kind::name || makes_a_number(piece) || is_constant_of(format, piece.text) ||
        workspace.ring().find_name(piece.text))
      continue;
    std::vector<std::string> names =
        is_written_by_people(format) ? glued_variables(node_of(piece), nullptr) : std::vector<std::string>();
    if (names.empty()) names = {piece.text};
    for (const std::string& name : names) {
      if (workspace.find(name) != nullptr)
        throw ScriptError(piece.span, "'" + name + "' is a variable here, but the script has bound that name",
                          "declare the ring before reading");
      located(piece.span, [&] { workspace.variable(name); });
    }
  }
}

Value value_of_entry(PieceRange entry, Format format, const Workspace& workspace, Context& context) {
  if (entry.empty()) return Number(0);
  return located(entry.front().span.through(entry.back().span),
                 [&] { return EntryReader(entry, format, workspace, context).read(); });
}

}  // namespace polymat
