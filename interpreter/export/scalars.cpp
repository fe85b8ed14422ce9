#include "export/scalars.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <map>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "formats/text.hpp"
#include "numeric/square_root.hpp"
#include "syntax/spelling.hpp"
#include "syntax/words.hpp"
#include "value/imaginary_unit.hpp"

namespace polymat {

namespace {

/// Python reads at most 4,300 digits in a row.
std::string python_integer(const std::string& digits, const Notation& python) {
  constexpr std::size_t most_digits = 4000;
  if (digits.size() <= most_digits) return digits;
  std::vector<std::string> terms;
  for (std::size_t start = 0; start < digits.size(); start = digits.find_first_not_of('0', start + most_digits)) {
    const std::string part = digits.substr(start, most_digits);
    const std::size_t rest = digits.size() - start - part.size();
    terms.push_back(part + (rest > 0 ? "*10" + python.exponent(std::to_string(rest)) : ""));
  }
  return python.bracket(python.sum(terms.size(), [&](std::size_t i) { return terms[i]; }));
}

std::string without_outer_brackets(const std::string& part) {
  int depth = 0;
  const auto closing = std::ranges::find_if(part, [&](char c) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    return depth == 0;
  });
  return part.starts_with('(') && closing + 1 == part.end() ? part.substr(1, part.size() - 2) : part;
}

bool is_lone_fraction(const std::string& latex) {
  int depth = 0;
  return latex.starts_with("\\frac") && std::ranges::none_of(latex, [&](char c) {
           depth += static_cast<int>(c == '{') - static_cast<int>(c == '}');
           return depth == 0 && c == ' ';
         });
}

/// A spreadsheet takes -x for a formula, 1/3 and dec1 for dates and (3) for -3, and it rounds long numbers.
std::string spreadsheet_cell(const std::string& text) {
  constexpr std::size_t digits_kept = 11;
  const std::size_t bar = text.find('/');
  const std::string above = text.substr(0, bar);
  const std::string_view digits = std::string_view(above).substr(above.starts_with('-') ? 1 : 0);
  if (is_digits(digits) && bar == std::string::npos) return digits.size() > digits_kept ? "(" + text + ")*1" : text;
  if (is_digits(digits) && is_digits(text.substr(bar + 1))) return "(" + above + ")" + text.substr(bar);
  const bool starts_with_value = text.size() > 2 && is_among(in_lower_case(text.substr(0, 3)),
                                                             "jan feb mar apr may jun jul aug sep oct nov dec tru fal");
  return text.starts_with('-') || starts_with_value ? "(" + text + ")" : text;
}

MathError name_is_taken(const std::string& name, Format format) {
  return MathError{
      fmt::format("'{}' means something else in {}: use a ring with another name for it", name, name_of(format))};
}

Field with_one_name_for_roots(const Field& field) {
  Field roots{field.characteristic};
  for (const AlgebraicNumber& number : field.algebraic_numbers) {
    if (const auto radicand = number.radicand()) roots = roots.with_square_root(*radicand);
  }
  return Field::with_root_of(primitive_polynomial(roots, "w"));
}

/// The systems that have square roots all take the principal one.
std::string exported_root(const std::string& radicand, Format format, const Ring& ring) {
  if (format == Format::numpy) return "_sqrt(" + ForeignNotation(format, nullptr).number(radicand) + ")";
  const bool is_exact = format != Format::singular && format != Format::macaulay2;
  if (!is_exact || (format == Format::sage && ring.field().is_finite())) {
    throw MathError(fmt::format(
        "{} has no sqrt({}) in its rings: convert the value to a ring that names its roots, "
        "such as one over {}",
        name_of(format), abbreviated(radicand), abbreviated(with_one_name_for_roots(ring.field()).to_string(), 200)));
  }
  const std::string function = format == Format::mathematica ? "Sqrt" : "sqrt";
  if (ring.find_name(function)) throw name_is_taken(function, format);
  const std::string number = ForeignNotation(format, nullptr).number(radicand);
  if (format == Format::mathematica) return "Sqrt[" + number + "]";
  return format == Format::matlab && !has_part(number, "sym(") ? "sqrt(sym(" + number + "))" : "sqrt(" + number + ")";
}

}  // namespace

std::string ForeignNotation::natural(const std::string& digits) const {
  // MATLAB makes a number a double first, and only then guesses what was meant.
  constexpr std::size_t safe_digits = 5;
  if (format_ == Format::matlab && digits.size() > safe_digits) return "sym('" + digits + "')";
  return is_python(format_) ? python_integer(digits, *this) : digits;
}

std::string ForeignNotation::number(std::string rational) const {
  if (rational.starts_with('-')) return "-" + number(rational.substr(1));
  if (const std::size_t e = rational.find('e'); e != std::string::npos && format_ == Format::latex)
    return rational.substr(0, e) + " \\cdot 10" + exponent(rational.substr(e + 1));
  const std::size_t bar = rational.find('/');
  if (bar == std::string::npos) return natural(rational);
  return quotient(natural(rational.substr(0, bar)), natural(rational.substr(bar + 1)));
}

std::string ForeignNotation::name(const std::string& ours) const {
  return format_ == Format::latex ? latex_name(ours) : exported_name(ours, format_, *ring_);
}

std::string ForeignNotation::imaginary_unit() const { return format_ == Format::latex ? "\\mathrm{i}" : "I"; }

std::string ForeignNotation::exponent(const std::string& integer) const {
  if (format_ == Format::latex) return "^{" + integer + "}";
  const std::string sign = format_ == Format::sympy || format_ == Format::numpy ? "**" : "^";
  return sign + (integer.starts_with('-') ? bracket(integer) : integer);
}

std::string ForeignNotation::quotient(const std::string& above, const std::string& below) const {
  if (above.starts_with('-')) return "-" + quotient(above.substr(1), below);
  if (format_ == Format::latex)
    return "\\frac{" + without_outer_brackets(above) + "}{" + without_outer_brackets(below) + "}";
  // In MATLAB and in Python, 1/3 is a float.
  if (format_ == Format::matlab && is_digits(above) && is_digits(below)) return "sym(" + above + ")/" + below;
  const auto is_number = [](const std::string& part) {
    return part.find_first_not_of("0123456789(*+ )") == std::string::npos;
  };
  if (format_ == Format::sympy && is_number(above) && is_number(below)) return "Rational(" + above + ", " + below + ")";
  return Notation::quotient(above, below);
}

std::string ForeignNotation::bracket(const std::string& inside) const {
  return is_lone_fraction(inside) ? inside : Notation::bracket(inside);
}

// A long sum goes in nested brackets, since a parser may recurse once for each term.
std::string ForeignNotation::sum(std::size_t count, const Term& term) const {
  constexpr std::size_t most_terms = 100;
  if (count <= most_terms || !(is_python(format_) || format_ == Format::macaulay2)) return Notation::sum(count, term);
  return sum((count + most_terms - 1) / most_terms, [&](std::size_t group) {
    const std::size_t first = group * most_terms;
    return bracket(sum(std::min(most_terms, count - first), [&](std::size_t i) { return term(first + i); }));
  });
}

std::string exported_scalar(const Value& scalar, Format format) {
  const bool has_denominator =
      scalar.is<Fraction>() || (scalar.is<Polynomial>() && scalar.get<Polynomial>()->has_negative_powers());
  if (format == Format::singular && has_denominator)
    throw MathError("a matrix of Singular holds only polynomials: export numerator(...) and denominator(...)");
  return format == Format::csv ? spreadsheet_cell(scalar_text(scalar))
                               : scalar_text(scalar, ForeignNotation(format, scalar.ring()));
}

std::string exported_name(const std::string& name, Format format, const Ring& ring) {
  if (format == Format::latex) return latex_name(name);
  if (const auto radicand = AlgebraicNumber{name, {}}.radicand()) return exported_root(*radicand, format, ring);
  if (name == "I" && names_imaginary_unit(ring))
    return format == Format::matlab ? "1i" : (format == Format::numpy ? "1j" : name);
  if (!is_no_variable(name, format, ring)) return name;
  if (format == Format::sympy) return "Symbol('" + name + "')";
  // No name of ours starts with an underscore.
  if (format == Format::numpy) return "_" + name;
  if (format == Format::sage && name == "lambda") return "λ";
  // Python's symbols keep their own spelling, as far as the system allows.
  if (plain_name(name) != name) return exported_name(plain_name(name), format, ring);
  throw name_is_taken(name, format);
}

// MathJax and KaTeX differ on escapes inside \text, so each special character stands outside, as a symbol. So does a
// Greek letter, which pdflatex has only in formulas.
std::string latex_prose(const std::string& text) {
  static const std::map<char, std::string> symbols{{'\\', "\\backslash"}, {'^', "{}^\\wedge"}, {'~', "{\\sim}"},
                                                   {'<', "{<}"},          {'>', "{>}"},        {'|', "|"}};
  std::string latex = "\\text{";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool may_be_greek = c == '\xCE' || c == '\xCF';
    if (may_be_greek && looks_like_variable(plain_name(text.substr(i, 2)))) {
      latex += "}" + latex_name(text.substr(i++, 2)) + "\\text{";
    } else if (is_in(c, "_{}#%&$") || symbols.contains(c)) {
      latex += "}" + (symbols.contains(c) ? symbols.at(c) : std::string{'\\', c}) + "\\text{";
    } else {
      latex += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? ' ' : c;
    }
  }
  return latex + "}";
}

std::string latex_ideal(const std::vector<std::string>& generators) {
  return "\\langle " + (generators.empty() ? "0" : join(generators, ",\\ ")) + " \\rangle";
}

std::string latex_name(const std::string& spelled) {
  if (const auto radicand = AlgebraicNumber{spelled, {}}.radicand())
    return "\\sqrt{" + ForeignNotation(Format::latex, nullptr).number(*radicand) + "}";
  const std::string name = plain_name(spelled);
  if (!looks_like_variable(name)) {
    const std::size_t place = name.find('_');
    if (place == 1 && name.rfind('_') == 1) return name.substr(0, 2) + "{" + name.substr(2) + "}";
    return "\\mathit{" + boost::replace_all_copy(name, "_", "\\_") + "}";
  }
  const std::string stem(stem_of(name));
  const std::size_t digits = stem.size();
  // LaTeX has no command for a Greek letter that looks like a Latin one.
  constexpr std::string_view capitals = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
  const bool has_command = stem != "omicron" && (stem.front() >= 'a' || capitals.find(stem) != std::string_view::npos);
  const std::string letter = stem.size() == 1 ? stem : (has_command ? "\\" + stem : "\\mathit{" + stem + "}");
  return digits == name.size() ? letter : letter + "_{" + name.substr(digits) + "}";
}

}  // namespace polymat
