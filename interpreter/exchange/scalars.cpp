#include "exchange/scalars.hpp"

#include "base/errors.hpp"
#include "formats/text.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

/// Rewrites our own text of a scalar, which is a sum of products of powers, with brackets only around sums.
class Respeller {
 public:
  Respeller(std::string text, Format format, const Ring* ring) : text_(std::move(text)), format_(format), ring_(ring) {}

  std::string sum() {
    std::string result;
    while (at_ < text_.size() && text_[at_] != ')')
      result +=
          std::string_view(" +-").find(text_[at_]) != std::string::npos ? std::string(1, text_[at_++]) : product();
    return result;
  }

 private:
  std::string word() {
    const std::size_t start = at_;
    while (is_letter(text_[at_]) || is_digit(text_[at_]) || text_[at_] == '_') ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string product() {
    std::string result = factor();
    while (text_[at_] == '*' || text_[at_] == '/') {
      const bool divides = text_[at_++] == '/';
      const std::string next = factor();
      result = divides ? quotient(result, next) : result + (format_ == Format::latex ? " " : "*") + next;
    }
    return result;
  }

  std::string quotient(const std::string& above, const std::string& below) const {
    const auto is_number = [](const std::string& part) { return std::all_of(part.begin(), part.end(), is_digit); };
    const auto bare = [](const std::string& part) {
      return part.starts_with('(') && part.ends_with(')') && part.find(')') + 1 == part.size()
                 ? part.substr(1, part.size() - 2)
                 : part;
    };
    if (format_ == Format::latex) return "\\frac{" + bare(above) + "}{" + bare(below) + "}";
    // Python's 1/3 is a float.
    if (format_ == Format::sympy && is_number(above) && is_number(below))
      return "Rational(" + above + ", " + below + ")";
    return above + "/" + below;
  }

  std::string factor() {
    if (text_[at_] == '(') {
      ++at_;
      const std::string inside = sum();
      ++at_;
      return inside.starts_with("\\frac") && is_lone_fraction(inside) ? inside : "(" + inside + ")";
    }
    const std::string base = is_digit(text_[at_]) ? word() : name(word());
    if (text_[at_] != '^') return base;
    const bool is_negative = text_[++at_] == '-';
    at_ += is_negative ? 1 : 0;
    const std::string exponent = (is_negative ? "-" : "") + word();
    if (format_ == Format::latex) return base + "^{" + exponent + "}";
    return base + (format_ == Format::sympy ? "**" : "^") + (is_negative ? "(" + exponent + ")" : exponent);
  }

  static bool is_lone_fraction(const std::string& latex) {
    int depth = 0;
    return std::none_of(latex.begin(), latex.end(), [&](char c) {
      depth += static_cast<int>(c == '{') - static_cast<int>(c == '}');
      return depth == 0 && c == ' ';
    });
  }

  std::string name(const std::string& ours) const {
    if (format_ == Format::latex) return latex_name(ours);
    const bool is_imaginary_unit = ours == "I" && ring_->field().generator == ours &&
                                   ring_->field().minimal_polynomial == std::vector<std::string>{"1", "0", "1"};
    if (is_imaginary_unit) return format_ == Format::matlab ? "1i" : ours;
    const bool is_constant =
        ((ours == "I" || ours == "Pi") && (format_ == Format::maple || format_ == Format::mathematica)) ||
        (ours == "E" && format_ == Format::mathematica);
    const bool is_no_name = (ours == "lambda" && (format_ == Format::sympy || format_ == Format::sage)) ||
                            (ours.find('_') != std::string::npos && format_ == Format::mathematica);
    if (is_constant || is_no_name)
      throw MathError("'" + ours + "' means something else in " + name_of(format_) +
                      ": use a ring with another name for it");
    return ours;
  }

  std::string text_;
  Format format_;
  const Ring* ring_;
  std::size_t at_ = 0;
};

}  // namespace

std::string exported_scalar(const Value& scalar, Format format) {
  if (format == Format::singular && scalar.is<Fraction>())
    throw MathError("a matrix of Singular holds only polynomials: export numerator(...) and denominator(...)");
  return format == Format::csv ? scalar_text(scalar) : Respeller(scalar_text(scalar), format, scalar.ring()).sum();
}

std::string latex_name(const std::string& name) {
  if (!looks_like_variable(name)) {
    const std::size_t place = name.find('_');
    if (place == 1 && name.rfind('_') == 1) return name.substr(0, 2) + "{" + name.substr(2) + "}";
    std::string escaped;
    for (const char c : name) escaped += c == '_' ? "\\_" : std::string(1, c);
    return "\\mathit{" + escaped + "}";
  }
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string stem = name.substr(0, digits);
  // LaTeX has no command for a Greek letter that looks like a Latin one.
  constexpr std::string_view capitals = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
  const bool has_command = stem != "omicron" && (stem.front() >= 'a' || capitals.find(stem) != std::string_view::npos);
  const std::string letter = stem.size() == 1 ? stem : (has_command ? "\\" + stem : "\\mathit{" + stem + "}");
  return digits == name.size() ? letter : letter + "_{" + name.substr(digits) + "}";
}

}  // namespace polymat
