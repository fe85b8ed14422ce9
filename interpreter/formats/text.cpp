#include "formats/text.hpp"

#include <algorithm>

#include "ring/divisibility.hpp"
#include "ring/text.hpp"

namespace polymat {
namespace {

/// In brackets, if one of the operators stands outside those that it has.
std::string bracketed(const std::string& text, std::string_view operators) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (i > 0 && depth == 0 && operators.find(text[i]) != std::string::npos) return "(" + text + ")";
  }
  return text;
}

std::string quoted(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return result + "\"";
}

std::string factored_text(const Fields& fields) {
  Factored above{*fields.find("unit")->get<Polynomial>(), {}};
  Factored below{Polynomial(above.unit.ring(), 1), {}};
  const List& primes = *fields.find("primes")->get<List>();
  for (std::size_t i = 0; i < primes.size(); ++i) {
    const long exponent = *fields.find("exponents")->get<List>()->at(i).get<Number>()->to_long();
    (exponent > 0 ? above : below)
        .powers.push_back({*primes[i].get<Polynomial>(), static_cast<unsigned long>(std::abs(exponent))});
  }
  if (below.powers.empty()) return above.to_string();
  return bracketed(above.to_string(), "+-/") + "/" + bracketed(below.to_string(), "+-*");
}

/// Lays values out from a column on, so that their later lines are indented to it.
class Printer {
 public:
  explicit Printer(const TextStyle& style) : style_(style) {}

  std::string print(const Value& value, std::size_t column) const {
    if (const auto* text = value.get<std::string>()) return *text;
    return nested(value, column);
  }

  std::string labelled(const std::string& label, const Value& value, std::size_t column) const {
    return label + nested(value, column + character_count(label));
  }

  static std::string new_line(std::size_t column) { return "\n" + std::string(column, ' '); }

 private:
  std::string nested(const Value& value, std::size_t column) const {
    if (value.is_scalar()) return scalar(value);
    if (const auto shape = value.shape()) return matrix(as_matrix_fraction(value), column);
    if (const auto* truth = value.get<bool>()) return *truth ? "true" : "false";
    if (const auto* verdict = value.get<Verdict>()) return to_string(*verdict);
    if (const auto* text = value.get<std::string>()) return quoted(*text);
    if (const auto* list = value.get<List>()) return sequence("{", *list, {}, "}", column);
    if (const auto* module = value.get<Module>()) return labelled("module(", module->generators, column) + ")";
    if (const auto* function = value.get<Function>()) return "function " + function->usage();
    if (const auto* ideal = value.get<Ideal>()) {
      const Polynomials& generators = ideal->generators.entries();
      return generators.empty() ? "ideal(0)"
                                : sequence("ideal(", List(generators.begin(), generators.end()), {}, ")", column);
    }
    if (const auto* fields = value.get<Fields>()) return record(*fields, column);
    return "nothing";
  }

  static std::string scalar(const Value& value) {
    if (const auto* number = value.get<Number>()) return number->to_string();
    if (const auto* p = value.get<Polynomial>())
      return value.prints_factored() ? factored_if_quick(*p) : p->to_string();
    const auto& [numerator, denominator] = *value.get<Fraction>();
    return bracketed(numerator.to_string(), "+-/") + "/" + bracketed(denominator.to_string(), "+-*");
  }

  std::string matrix(const MatrixFraction& fraction, std::size_t column) const {
    const Matrix& A = fraction.numerator;
    if (A.entries().empty()) return "zeros(" + std::to_string(A.rows()) + ", " + std::to_string(A.cols()) + ")";
    std::vector<std::string> cells;
    std::vector<std::size_t> widths(A.cols());
    for (std::size_t k = 0; k < A.entries().size(); ++k) {
      cells.push_back(scalar(entry_of(fraction, k / A.cols(), k % A.cols())));
      widths[k % A.cols()] = std::max(widths[k % A.cols()], character_count(cells.back()));
    }
    std::size_t total = column;
    for (const std::size_t width : widths) total += width + 2;
    const bool aligned = total <= style_.width;
    std::string text = "[";
    for (std::size_t k = 0; k + 1 < cells.size(); ++k) {
      text += cells[k];
      if ((k + 1) % A.cols() == 0) {
        text += (aligned || A.cols() == 1 ? ";" : ";\n") + new_line(column + 1);
      } else {
        text += "," + (aligned ? std::string(widths[k % A.cols()] - character_count(cells[k]) + 1, ' ')
                               : new_line(column + 1));
      }
    }
    return text + cells.back() + "]";
  }

  std::string sequence(const std::string& open, const List& values, const std::vector<std::string>& names,
                       const std::string& close, std::size_t column) const {
    std::vector<std::string> parts;
    std::size_t length = column + open.size();
    for (std::size_t i = 0; i < values.size(); ++i) {
      parts.push_back(labelled(names.empty() ? "" : names[i] + ": ", values[i], column + open.size()));
      length += parts.back().find('\n') == std::string::npos ? parts.back().size() + 2 : style_.width;
    }
    return open + join(parts, length <= style_.width ? ", " : "," + new_line(column + open.size())) + close;
  }

  std::string record(const Fields& fields, std::size_t column) const {
    if (fields.style == Fields::Style::factored) return factored_text(fields);
    if (fields.style == Fields::Style::criteria) return criteria(fields, column);
    if (fields.style == Fields::Style::plain) return sequence("{", fields.values, fields.names, "}", column);
    const auto word = [&](const char* name) { return print(*fields.find(name), 0); };
    std::string text = word("verdict") + ": " + word("claim") + new_line(column + 2) + word("reason");
    for (std::size_t i = 0; i < fields.names.size(); ++i) {
      // The sentences above state the others.
      const bool is_shown = fields.values[i].shape() && fields.names[i] != "witness";
      if (is_shown) text += new_line(column + 2) + labelled(fields.names[i] + " = ", fields.values[i], column + 2);
    }
    return text;
  }

  static std::string criteria(const Fields& table, std::size_t column) {
    constexpr std::size_t source_width = 34;
    constexpr std::size_t status_width = 16;
    std::vector<std::string> lines;
    for (const Value& value : table.values) {
      const auto word = [&](const char* name) { return *value.get<Fields>()->find(name)->get<std::string>(); };
      std::string line = word("source");
      line.resize(source_width, ' ');
      line += word("status");
      line.resize(source_width + status_width, ' ');
      if (word("status") == "fails") {
        line += "Gröbner basis " + abbreviated(to_text(*value.get<Fields>()->find("basis"), {std::string::npos / 2}));
      } else {
        line += word(word("status") == "holds" ? "condition" : "reason");
      }
      lines.push_back(line);
    }
    return join(lines, new_line(column));
  }

  const TextStyle& style_;
};

}  // namespace

Value value_of(const Step& step) {
  if (const auto* p = std::get_if<Polynomial>(&step.value)) return Value::factored(*p);
  if (const auto* list = std::get_if<Polynomials>(&step.value)) return *list;
  if (const auto* matrix = std::get_if<Matrix>(&step.value)) return *matrix;
  return {};
}

std::string to_text(const Value& value, const TextStyle& style) { return Printer(style).print(value, 0); }

std::string to_text(const Output& output, const TextStyle& style) {
  const Printer printer(style);
  std::string text;
  for (std::size_t i = 0; i < output.steps.size(); ++i) {
    const std::string number = std::to_string(i + 1) + ". ";
    text += number + output.steps[i].text;
    const Value value = value_of(output.steps[i]);
    if (!value.is_nothing()) text += Printer::new_line(number.size() + 2) + printer.print(value, number.size() + 2);
    text += '\n';
  }
  for (std::size_t i = 0; i < output.values.size(); ++i) {
    if (i > 0) text += ' ';
    text += printer.print(output.values[i], character_count(std::string_view(text).substr(text.rfind('\n') + 1)));
  }
  return text + '\n';
}

}  // namespace polymat
