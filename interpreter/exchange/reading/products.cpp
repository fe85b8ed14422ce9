#include "exchange/reading/entries.hpp"
#include "exchange/reading/pieces.hpp"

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

/// The piece before a bracket, or the base of the power that stands there.
const Piece& base_before(const Piece& bracket, PieceRange entry) {
  const Piece* start = &bracket - 1;
  if (start->is("}")) {
    while (start != entry.data() && !start->is("{")) --start;
  }
  return start - entry.data() > 1 && start[-1].is("^") ? start[-2] : *(&bracket - 1);
}

/// Nobody brackets one name to multiply by it. Without a ring, H(-z), f(x + 1) and x(t - 1) are no products either.
bool looks_like_function(const Piece& name, const Piece& bracket, PieceRange entry, const Reading& reading) {
  const PieceRange argument = enclosed(bracket, entry);
  if ((argument.size() == 1 && argument[0].is_name()) || cut(argument, ",").size() > 1) return true;
  if (reading.workspace.ring_is_declared() || &name + 1 != &bracket) return false;
  if (!is_sum(argument)) return true;
  if (argument[0].is(name.text)) return false;
  return has_part("fghFGH", name.text.substr(0, 1)) || (argument[0].is_any({"t", "n", "k"}) && !argument[1].is("^"));
}

void refuse_application(const Piece& next, PieceRange entry, const Reading& reading) {
  const Piece& before = *(&next - 1);
  const Products products = reading.dialect().products;
  if (products == Products::typeset || products == Products::handwritten) {
    const Piece& name = base_before(next, entry);
    if (name.is_name() && looks_like_function(name, next, entry, reading))
      throw ScriptError(name.span.through(next.span), "this could be the value of a function, or a product",
                        products == Products::typeset ? "to multiply, write \\cdot" : "to multiply, write '*'");
  } else if (before.is_name() || products == Products::touching_but_not_applied) {
    throw ScriptError(before.span,
                      (before.closes() ? "this bracket" : before.shown()) + " is called as a function here",
                      "an entry must be a polynomial or a rational function; to multiply, write '*'");
  }
}

void refuse_mixed_number(const Piece& fraction, PieceRange entry) {
  const PieceRange p = from(fraction, entry);
  const bool has_digits = p.size() > 2 && p[1].is_number() && p[2].is_number();
  if (has_digits || (p.size() > 6 && p[2].is_number() && p[3].is("}") && p[5].is_number() && p[6].is("}")))
    throw ScriptError((&fraction - 1)->span.through(fraction.span), "this could be a mixed number or a product",
                      "write '+' or \\cdot");
}

/// Numbers that are not read: 0x1F, Macaulay2's .5p53, MATLAB's 1d3 and LaTeX's 1e-3.
void refuse_number_with_letters(const Piece& name, const Reading& reading) {
  const Piece& number = *(&name - 1);
  if (number.span.end != name.span.begin) return;
  const auto starts_exponent = [&](std::string_view marks) {
    if (!has_part(marks, name.text.substr(0, 1))) return false;
    if (name.text.size() > 1) return is_digit(name.text[1]) && !has_part(reading.source.text(name.span), "_");
    const Piece& sign = *(&name + 1);
    return sign.is_any({"+", "-"}) && sign.span.begin == name.span.end && (&sign + 1)->is_number();
  };
  const bool is_number =
      (number.is("0") && name.text.size() > 1 && reading.dialect().products == Products::touching) ||
      (reading.format == Format::macaulay2 && name.text.size() > 1 && starts_exponent("p")) ||
      (reading.format == Format::matlab && !reading.is_guess && starts_exponent("dD")) ||
      (reading.format == Format::latex && !reading.workspace.ring_is_declared() && starts_exponent("eE"));
  if (is_number)
    throw ScriptError(number.span.through(name.span), "this could be one number or a product",
                      "write the number in plain digits, or the product with its sign");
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
  if (reading.format == Format::latex && piece.is("^"))
    return p.size() > 5 && p[1].is("{") && p[2].is("(") && p[4].is(")") && p[5].is("}");
  if (!piece.is("d") || p.size() < 3 || !p[1].is("/") || !p[2].is_name() || p[2].text[0] != 'd') return false;
  return p[2].is("d")
             ? p.size() > 3 && p[3].is_name()
             : p[2].text.size() == 2 && is_letter(p[2].text[1]) && !reading.workspace.ring().find_name(p[2].text);
}

}  // namespace

bool implies_product(const Piece& next, PieceRange entry, const Reading& reading) {
  const Products products = reading.dialect().products;
  const bool is_bracket = next.is("(") || (products == Products::typeset && next.is_any({"[", "{"}));
  if (!is_bracket && !next.is_any({"\\frac", "\\sqrt"}) && !next.is_name() && !next.is_number()) return false;
  if (products == Products::always) return true;
  if (next.is_number() || (next.is_spaced && products != Products::typeset && products != Products::spaced))
    return false;
  if (is_bracket && !next.is("{")) refuse_application(next, entry, reading);
  if (!(&next - 1)->is_number()) return true;
  const bool is_exponent = &next - entry.data() > 1 && (&next - 2)->is("^");
  if (is_exponent && reading.format == Format::oscar)
    throw ScriptError(next.span, "Julia takes this into the exponent", "write '*' or brackets");
  if (next.is("\\frac") && !is_exponent) refuse_mixed_number(next, entry);
  if (next.is_name()) refuse_number_with_letters(next, reading);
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
