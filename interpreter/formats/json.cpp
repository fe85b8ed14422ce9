#include "formats/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "formats/diagnostics.hpp"
#include "formats/json_tree.hpp"
#include "formats/text.hpp"

namespace polymat {
namespace {

std::string json_of_matrix(const Value& A) {
  const auto [row_count, cols] = *A.any_shape();
  std::vector<std::string> rows;
  for (std::size_t i = 0; i < row_count; ++i) {
    std::vector<std::string> row;
    for (std::size_t j = 0; j < cols; ++j) row.push_back(to_json(A.part(i * cols + j)));
    rows.push_back("[" + join(row, ",") + "]");
  }
  return fmt::format(R"({{"rows":{},"cols":{},"entries":[{}]}})", row_count, cols, join(rows, ","));
}

}  // namespace

std::string to_json(const Value& value) {
  if (value.is_nothing()) return "null";
  if (const auto* truth = value.get<bool>()) return serialized(*truth);
  if (value.is_scalar()) return serialized(scalar_text(value, own_notation, Brackets::around_parameters));
  if (value.any_shape()) return json_of_matrix(value);
  if (const auto* ideal = value.get<Ideal>()) return to_json(Value(Fields{{"ideal"}, {ideal->generators.entries()}}));
  if (const auto* module = value.get<Module>()) return to_json(Value(Fields{{"module"}, {module->generators}}));
  std::vector<std::string> parts;
  if (const auto* list = value.get<List>()) {
    for (const Value& element : *list) parts.push_back(to_json(element));
    return "[" + join(parts, ",") + "]";
  }
  if (const auto* fields = value.fields()) {
    for (std::size_t i = 0; i < fields->names.size(); ++i)
      parts.push_back(serialized(fields->names[i]) + ":" + to_json(fields->values[i]));
    return "{" + join(parts, ",") + "}";
  }
  return serialized(to_text(value));
}

std::string to_json(const Output& output) {
  List remarks;
  for (const Sentence& remark : output.remarks) remarks.emplace_back(remark.text());
  List steps;
  for (const Step& step : output.steps)
    steps.emplace_back(Fields{{"text", "value"}, {step.text.text(), value_of(step)}});
  std::string lines;
  for (const Value& value : output.values) {
    lines += fmt::format(R"({{"line": {}, "seconds": {:f})", output.source.line_of(output.span.begin), output.seconds);
    if (!steps.empty()) lines += ", \"steps\": " + to_json(Value(std::exchange(steps, {})));
    if (!output.assumptions.empty()) lines += ", \"assumes\": " + to_json(output.assumptions);
    if (!remarks.empty()) lines += ", \"remarks\": " + to_json(remarks);
    lines += ", \"value\": " + to_json(value) + "}\n";
  }
  return lines;
}

std::string to_json(const Diagnostic& diagnostic) {
  const Source& source = *diagnostic.source;
  const std::string help = diagnostic.help.empty() ? "" : ", \"help\": " + to_json(Value(printable(diagnostic.help)));
  return fmt::format("{{\"line\": {}, \"column\": {}, \"error\": {}{}}}\n", source.line_of(diagnostic.span.begin),
                     source.column_of(diagnostic.span.begin), to_json(Value(printable(diagnostic.message))), help);
}

}  // namespace polymat
