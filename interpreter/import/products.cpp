#include "import/entries.hpp"
#include "import/pieces.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

PieceRange from(const Piece& piece, PieceRange entry) { return {&piece, &after(entry)}; }

/// What the bracket at `open` holds.
PieceRange enclosed(const Piece& open, PieceRange entry) {
  const PieceRange rest = from(open, entry);
  return inside_of(rest.first(bracketed_length(rest)));
}

bool is_sum(PieceRange part) {
  if (!part.empty() && part[0].is("-")) part = part.subspan(1);
  return cut(part, "+").size() > 1 || cut(part, "-").size() > 1;
}

/// The piece, the bracket or the call that ends before `next`.
PieceRange atom_before(const Piece& next, PieceRange entry) {
  const Piece* start = &next - 1;
  for (int depth = static_cast<int>(start->closes()); depth > 0 && start != entry.data();) {
    --start;
    depth += static_cast<int>(start->closes()) - static_cast<int>(start->opens());
  }
  const bool is_called = start->is("(") && !start->is_spaced && start != entry.data() && start[-1].is_name();
  return {is_called ? start - 1 : start, &next};
}

/// The base, if a power ends before `next`. Else it is empty.
PieceRange base_before(const Piece& next, PieceRange entry) {
  const Piece* start = atom_before(next, entry).data();
  while (start != entry.data() && start[-1].is_any({"+", "-"})) --start;
  return start - entry.data() > 1 && start[-1].is("^") ? atom_before(start[-1], entry) : PieceRange();
}

/// Nobody brackets one name to multiply by it. Without a ring, H(-z), f(x + 1) and x(t - 1) are no products either.
bool looks_like_function(const Piece& name, const Piece& bracket, PieceRange entry, const Reading& reading) {
  const PieceRange argument = enclosed(bracket, entry);
  if ((argument.size() == 1 && argument[0].is_name()) || cut(argument, ",").size() > 1) return true;
  if (reading.dialect().products == Products::typeset && !bracket.is_spaced) return true;
  if (reading.workspace.ring_is_declared() || &name + 1 != &bracket) return false;
  if (!is_sum(argument)) return true;
  if (argument[0].is(name.text)) return false;
  return has_part("fghFGH", name.text.substr(0, 1)) || (argument[0].is_any({"t", "n", "k"}) && !argument[1].is("^"));
}

void refuse_application(const Piece& next, PieceRange entry, const Reading& reading) {
  const Dialect& dialect = reading.dialect();
  const Piece& before = *(&next - 1);
  const PieceRange base = base_before(next, entry);
  if (dialect.products == Products::typeset || dialect.products == Products::handwritten) {
    const Piece& name = base.empty() ? before : base.back();
    if (name.is_name() && looks_like_function(name, next, entry, reading))
      throw ScriptError(name.span.through(next.span), "this could be the value of a function, or a product",
                        dialect.products == Products::typeset ? "to multiply, write \\cdot" : "to multiply, write '*'");
    return;
  }
  const PieceRange called = dialect.products == Products::spaced && !base.empty() ? base : atom_before(next, entry);
  if (before.is_name() || dialect.callable == Callable::anything ||
      (dialect.callable == Callable::polynomials && std::ranges::any_of(called, &Piece::is_name)))
    throw ScriptError(called.front().span.through(before.span),
                      (called.size() > 1 ? "this bracket" : called[0].shown()) + " is called as a function here",
                      "an entry must be a polynomial or a rational function; to multiply, write '*'");
}

void refuse_mixed_number(const Piece& fraction, PieceRange entry) {
  const PieceRange p = from(fraction, entry);
  const bool has_digits = p.size() > 2 && p[1].is_number() && p[2].is_number();
  if (has_digits || (p.size() > 6 && p[2].is_number() && p[3].is("}") && p[5].is_number() && p[6].is("}")))
    throw ScriptError((&fraction - 1)->span.through(fraction.span), "this could be a mixed number or a product",
                      "write '+' or \\cdot");
}

bool starts_differential(PieceRange part) {
  return !part.empty() && part[0].is_any({"d", "\\partial"}) && !is_sum(part);
}

bool starts_derivative(const Piece& piece, PieceRange entry, const Reading& reading) {
  const PieceRange p = from(piece, entry);
  if (piece.is("\\partial")) return true;
  if (piece.is("\\frac") && p.size() > 2) {
    const PieceRange above = p[1].is("{") ? enclosed(p[1], entry) : p.subspan(1, 1);
    const Piece& next = p[1].is("{") ? *(&after(above) + 1) : p[2];
    const PieceRange below = next.is("{") && &next < &after(entry) ? enclosed(next, entry) : PieceRange();
    return starts_differential(above) && starts_differential(below) && below.size() > 1 && below[1].is_name();
  }
  if (reading.dialect().products == Products::typeset && piece.is("^"))
    return p.size() > 5 && p[1].is("{") && p[2].is("(") && p[4].is(")") && p[5].is("}");
  if (!piece.is("d") || p.size() < 3 || !p[1].is("/") || !p[2].is_name() || p[2].text[0] != 'd') return false;
  return p[2].is("d")
             ? p.size() > 3 && p[3].is_name()
             : p[2].text.size() == 2 && is_letter(p[2].text[1]) && !reading.workspace.ring().find_name(p[2].text);
}

}  // namespace

void refuse_number_with_letters(const Piece& name, const Reading& reading) {
  const Piece& number = *(&name - 1);
  if (number.span.end != name.span.begin) return;
  const Dialect& dialect = reading.dialect();
  const Piece& next = *(&name + 1);
  const auto starts_exponent = [&](std::string_view marks) {
    if (!is_in(name.text[0], marks)) return false;
    if (name.text.size() > 1) return is_digit(name.text[1]) && !has_part(reading.source.text(name.span), "_");
    return next.is_any({"+", "-"}) && next.span.begin == name.span.end && (&next + 1)->is_number();
  };
  const auto is_likelier_a_number = [&] {
    const bool is_odd_factor =
        number.is("1") || has_part(number.text, ".") || has_part(reading.source.text(number.span), ".");
    const bool has_type = (is_odd_factor && name.is("f")) || (number.is("1") && name.is("L"));
    return has_type || starts_exponent("eE") || (name.is_any({"x10", "X10"}) && next.is("^")) ||
           (is_odd_factor && (starts_exponent("dD") || starts_exponent(dialect.unread_exponent_marks)));
  };
  const bool has_base = number.is("0") && (base_of_literal("0" + name.text) != 0 ||
                                           (name.text.size() > 1 && dialect.products == Products::touching));
  if (has_base || is_among(name.text, dialect.unread_suffixes) ||
      (!reading.is_guess && starts_exponent(dialect.unread_exponent_marks)) ||
      (is_likelier_a_number() && !reading.declares(name.text)))
    throw ScriptError(number.span.through(name.span), "this could be one number or a product",
                      "write the number in plain digits, or the product with its sign");
}

bool implies_product(const Piece& next, PieceRange entry, const Reading& reading) {
  const Products products = reading.dialect().products;
  const bool is_bracket = next.is("(") || (products == Products::typeset && next.is("["));
  if (!is_bracket && !next.is_any({"\\frac", "\\sqrt"}) && !next.is_name() && !next.is_number()) return false;
  const bool follows_number = (&next - 1)->is_number();
  if (follows_number && next.is_name()) refuse_number_with_letters(next, reading);
  if (products == Products::always) return true;
  if (next.is_number() || (next.is_spaced && products != Products::typeset && products != Products::spaced))
    return false;
  if (is_bracket || products == Products::spaced) refuse_application(next, entry, reading);
  if (reading.has(Feature::wide_exponents) && !base_before(next, entry).empty())
    throw ScriptError(next.span, "Julia takes this into the exponent", "write '*' or brackets");
  if (follows_number && next.is("\\frac") && base_before(next, entry).empty()) refuse_mixed_number(next, entry);
  return true;
}

void refuse_derivatives(PieceRange entry, const Reading& reading) {
  for (const Piece& piece : entry) {
    if (starts_derivative(piece, entry, reading))
      throw ScriptError(piece.span, "this is a derivative, and has no place in a polynomial",
                        "write a variable, such as s, for the differential operator");
  }
}

}  // namespace polymat
