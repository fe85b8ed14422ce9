#include "exchange/export.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "eval/operators.hpp"
#include "exchange/scalars.hpp"
#include "formats/json.hpp"
#include "formats/text.hpp"

namespace polymat {

namespace {

struct Punctuation {
  std::string open;
  std::string between_entries;
  std::string between_rows;
  std::string close;
};

Punctuation punctuation_of(Format format, Shape shape, const std::string& name) {
  switch (format) {
    case Format::latex:
      return {"\\begin{bmatrix}\n  ", " & ", " \\\\\n  ", "\n\\end{bmatrix}"};
    case Format::mathematica:
      return {"{{", ", ", "}, {", "}}"};
    case Format::macaulay2:
      return {"matrix{{", ", ", "}, {", "}}"};
    case Format::singular:
      return {"matrix " + name + "[" + std::to_string(shape.rows) + "][" + std::to_string(shape.cols) + "] = ", ", ",
              ",\n  ", ";"};
    case Format::sage:
      return {"matrix([[", ", ", "], [", "]])"};
    case Format::matlab:
      return {"[", ", ", "; ", "]"};
    case Format::csv:
      return {"", ",", "\n", ""};
    default:
      return {"Matrix([[", ", ", "], [", "]])"};
  }
}

std::string empty_matrix(Format format, Shape shape) {
  const std::string sizes = "(" + std::to_string(shape.rows) + ", " + std::to_string(shape.cols);
  if (format == Format::matlab) return "zeros" + sizes + ")";
  if (format == Format::maple || format == Format::sympy || format == Format::sage)
    return (format == Format::sage ? "matrix" : "Matrix") + sizes + ", [])";
  throw MathError("a " + shape.to_string() + " matrix cannot be written in the format " + name_of(format));
}

/// MATLAB rounds a long number before it makes it symbolic, unless it comes in a string.
std::string exact_in_matlab(const std::string& text) {
  constexpr std::size_t safe_digits = 5;
  const auto long_number =
      std::search_n(text.begin(), text.end(), safe_digits + 1, ' ', [](char c, char) { return is_digit(c); });
  return long_number == text.end() ? text : "str2sym('" + text + "')";
}

std::string exported_matrix(const Value& value, Format format, const std::string& name) {
  const MatrixFraction A = as_matrix_fraction(value);
  const Shape shape = *value.shape();
  if (shape.rows == 0 || shape.cols == 0) return empty_matrix(format, shape);
  const Punctuation marks = punctuation_of(format, shape, name);
  std::string text = marks.open;
  for (std::size_t k = 0; k < shape.rows * shape.cols; ++k) {
    if (k > 0) text += k % shape.cols == 0 ? marks.between_rows : marks.between_entries;
    text += exported_scalar(entry_of(A, k / shape.cols, k % shape.cols), format);
  }
  return format == Format::matlab ? exact_in_matlab(text + marks.close) : text + marks.close;
}

std::string exported_list(const List& values, Format format) {
  if (format == Format::singular || format == Format::csv)
    throw MathError("a list cannot be written in the format " + name_of(format) + ": make a matrix of it");
  std::vector<std::string> parts;
  for (const Value& value : values) parts.push_back(exported(value, format, ""));
  if (format == Format::latex) return "\\left\\{" + join(parts, ", ") + "\\right\\}";
  const bool has_braces = format == Format::mathematica || format == Format::macaulay2 || format == Format::matlab;
  return (has_braces ? "{" : "[") + join(parts, ", ") + (has_braces ? "}" : "]");
}

std::string latex_prose(const std::string& text) {
  std::string escaped;
  for (const char c : text)
    escaped +=
        c == '^' ? "\\^{}" : (std::string_view("_{}#%&$").find(c) == std::string::npos ? "" : "\\") + std::string(1, c);
  return "\\text{" + escaped + "}";
}

/// The fields whose product is the matrix that a result is about, in order.
std::vector<std::string> factor_names(const Fields& result) {
  const auto has = [&](const char* name) { return result.find(name) != nullptr && result.find(name)->is<Matrix>(); };
  if (result.style != Fields::Style::verdict) return {};
  if (has("U") && has("D") && has("V")) return {"U", "D", "V"};
  if (!has("G") || !has("F1")) return {};
  const bool is_right = to_text(*result.find("claim")).starts_with("F = F1*G");
  return {is_right ? "F1" : "G", is_right ? "G" : "F1"};
}

std::string latex_equation(const Fields& result) {
  std::vector<std::string> parts;
  std::optional<Value> product;
  for (const std::string& name : factor_names(result)) {
    parts.push_back(exported(*result.find(name), Format::latex, ""));
    product = product ? arithmetic('*', *product, *result.find(name)) : *result.find(name);
  }
  std::string text = product ? exported(*product, Format::latex, "") + "\n=\n" + join(parts, "\n") : "";
  parts.clear();
  for (std::size_t i = 0; i < result.names.size() && !product; ++i) {
    const Value& value = result.values[i];
    const std::string& name = result.names[i];
    if (name == "claim" && value.is<std::string>()) parts.push_back(latex_prose(*value.get<std::string>()));
    if (name == "assumes" || (value.ring() == nullptr && !value.is_scalar())) continue;
    parts.push_back((name == "inverse" ? "U^{-1}" : latex_name(name)) + " = " + exported(value, Format::latex, ""));
  }
  text += join(parts, ", \\quad\n");
  if (const Value* assumed = result.find("assumes"); assumed != nullptr && assumed->is<List>()) {
    for (const Value& nonzero : *assumed->get<List>())
      text += ", \\quad " + exported(nonzero, Format::latex, "") + " \\neq 0";
  }
  return text;
}

/// One assignment for each matrix.
std::string exported_fields(const Fields& fields, Format format) {
  if (format == Format::latex) return latex_equation(fields);
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < fields.names.size() && format != Format::csv; ++i) {
    if (!fields.values[i].shape()) continue;
    const bool is_reserved = (fields.names[i] == "D" && (format == Format::maple || format == Format::mathematica)) ||
                             (fields.names[i] == "N" && format == Format::mathematica) ||
                             fields.names[i] == "inverse" || fields.names[i] == "kernel";
    const std::string name = fields.names[i] + (is_reserved ? "0" : "");
    const std::string text = exported(fields.values[i], format, name);
    const bool is_python = format == Format::sympy || format == Format::sage;
    lines.push_back(format == Format::singular
                        ? text
                        : name + (format == Format::maple ? " := " : " = ") + text + (is_python ? "" : ";"));
  }
  if (lines.empty())
    throw MathError("this value has no form in the format " + name_of(format) + ": export one of its fields");
  return join(lines, "\n");
}

}  // namespace

std::string exported(const Value& value, Format format, const std::string& name) {
  if (format == Format::json) return to_json(value);
  if (format == Format::polymat) return to_text(value);
  if (value.is_scalar())
    return format == Format::matlab ? exact_in_matlab(exported_scalar(value, format)) : exported_scalar(value, format);
  if (value.shape()) return exported_matrix(value, format, name);
  if (const auto* module = value.get<Module>()) return exported(module->generators, format, name);
  if (const auto* ideal = value.get<Ideal>()) return exported(ideal->generators, format, name);
  if (const auto* list = value.get<List>()) return exported_list(*list, format);
  if (const auto* fields = value.get<Fields>()) return exported_fields(*fields, format);
  throw MathError(value.description() + " cannot be written in the format " + name_of(format));
}

}  // namespace polymat
