#include "export/typeset.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "export/export.hpp"
#include "export/scalars.hpp"
#include "results/wording.hpp"
#include "value/typed.hpp"

namespace polymat {
namespace {

using TypesetLines = std::vector<std::string>;

/// A formula does not wrap by itself.
void add_sentence(TypesetLines& lines, const std::string& sentence, const std::string& before = "") {
  constexpr std::size_t width = 100;
  for (const std::string& line : words_of(wrapped_words(sentence, 0, width), "\n"))
    lines.push_back(before + latex_prose(line));
}

std::string formula(const Value& value);

std::string braced(const List& values, const std::vector<std::string>& names) {
  std::vector<std::string> parts;
  parts.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    parts.push_back((names.empty() ? "" : latex_prose(names[i] + ": ")) + formula(values[i]));
  return "\\left\\{" + join(parts, ",\\ ") + "\\right\\}";
}

std::string stacked(const TypesetLines& lines) {
  return lines.size() == 1 ? lines.front() : "\\begin{aligned}&" + join(lines, " \\\\\n&") + "\\end{aligned}";
}

void add_assumptions(TypesetLines& lines, const Polynomials& nonzero) {
  std::vector<std::string> parts;
  for (const Polynomial& p : nonzero) parts.push_back(formula(p) + " \\neq 0");
  if (!parts.empty()) lines.push_back(latex_prose("assuming ") + join(parts, ",\\ "));
}

std::string step_formula(const AddMultiple& step) {
  const SignedText factor = signed_text(step.factor);
  const std::string latex = exported_scalar(factor.sign == '-' ? -step.factor : step.factor, Format::latex);
  const std::string times = (factor.is_sum() ? "\\left(" + latex + "\\right)" : latex) + " \\cdot ";
  return fmt::format(R"(\text{{row {}}} \mathrel{{{{{}}}{{=}}}} {}\text{{row {}}})", step.target + 1, factor.sign,
                     factor.is_one() ? "" : times, step.source + 1);
}

std::string result_formula(const Value& value) {
  const Result& result = *value.typed<Result>();
  TypesetLines lines;
  add_sentence(lines, one_line(value));
  add_sentence(lines, result.judgement.reason, "\\quad");
  const auto [names, values] = shown_fields(value);
  for (std::size_t i = 0; i < names.size(); ++i)
    lines.push_back("\\quad " + latex_name(names[i]) + " = " + formula(values[i]));
  if (const auto* steps = result.steps()) {
    for (const AddMultiple& step : *steps) lines.push_back("\\quad " + step_formula(step));
  }
  add_assumptions(lines, result.conditions.nonzero);
  return stacked(lines);
}

std::string formula(const Value& value) {
  const ForeignNotation latex(Format::latex, value.ring());
  if (const auto* factors = value.typed<Factors>()) return factored_text(factors->above, factors->below, latex);
  if (value.prints_factored()) return factored_if_quick(*value.get<Polynomial>(), latex);
  if (value.is_scalar() || (value.shape() && value.size() > 0)) return exported(value, Format::latex, "");
  if (const auto* list = value.get<List>()) return braced(*list, {});
  if (const auto* module = value.get<Module>()) return "\\operatorname{module}" + formula(module->generators);
  if (const auto* ideal = value.get<Ideal>()) {
    std::vector<std::string> parts;
    for (const Polynomial& p : ideal->generators.entries()) parts.push_back(formula(p));
    return "\\left\\langle " + (parts.empty() ? "0" : join(parts, ",\\ ")) + "\\right\\rangle";
  }
  if (value.typed<Result>() != nullptr) return result_formula(value);
  if (const auto* fields = value.get<Fields>()) return braced(fields->values, fields->names);
  return latex_prose(to_text(value));
}

}  // namespace

std::optional<std::string> typeset(const Output& output) {
  List everything = output.values;
  for (const Step& step : output.steps) everything.push_back(value_of(step));
  const auto is_unfit = [](const Value& value) { return is_summarized(value) || value.typed<Criteria>() != nullptr; };
  const auto has_formula = [](const Value& value) {
    return value.ring() != nullptr || value.is_scalar() || value.fields() != nullptr;
  };
  if (std::ranges::any_of(everything, is_unfit) || std::ranges::none_of(everything, has_formula)) return std::nullopt;
  TypesetLines lines;
  for (std::size_t i = 0; i < output.steps.size(); ++i) {
    add_sentence(lines, std::to_string(i + 1) + ". " + output.steps[i].text);
    if (const Value value = value_of(output.steps[i]); !value.is_nothing()) lines.push_back("\\quad " + formula(value));
  }
  std::vector<std::string> values(output.values.size());
  std::ranges::transform(output.values, values.begin(), formula);
  lines.push_back(join(values, "\\ "));
  add_assumptions(lines, output.assumptions);
  for (const std::string& remark : output.remarks) add_sentence(lines, remark);
  return stacked(lines);
}

}  // namespace polymat
