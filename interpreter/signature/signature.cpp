#include "signature/signature.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "base/text.hpp"

namespace polymat {

Signature function(const char* name, std::initializer_list<Parameter> parameters) {
  return {Signature::Form::function, name, parameters};
}
Signature command(const char* words, std::initializer_list<Parameter> operands) {
  return {Signature::Form::command, words, operands};
}
Signature constant(const char* name) { return {Signature::Form::constant, name}; }

std::string Signature::usage() const {
  std::vector<std::string> parts;
  if (form != Form::function) {
    auto operand = parameters.begin();
    for (const std::string& word : words_of(name))
      parts.push_back(operand == parameters.end() ? word : word + " " + operand++->name);
    return join(parts, " ");
  }
  for (const Parameter& parameter : parameters) {
    parts.push_back(parameter.given == Given::optionally ? fmt::format("[{}]", parameter.name) : parameter.name);
    if (parameter.given == Given::repeatedly) parts.emplace_back("...");
  }
  return fmt::format("{}({})", name, join(parts, ", "));
}

void Signature::require_argument_count(Span call, std::size_t given) const {
  const auto is_needed = [](const Parameter& parameter) { return parameter.given != Given::optionally; };
  const auto least = static_cast<std::size_t>(std::ranges::count_if(parameters, is_needed));
  const bool repeats = !parameters.empty() && parameters.back().given == Given::repeatedly;
  const std::size_t most = repeats ? std::numeric_limits<std::size_t>::max() : parameters.size();
  if (given >= least && given <= most) return;
  const char* bound = given < least ? "at least " : "at most ";
  throw ScriptError(Diagnostic{call, fmt::format("{} takes {}{}, not {}", usage(), least == most ? "" : bound,
                                                 counted(given < least ? least : most, "argument"), given)}
                        .caused_by(Cause::argument_count));
}

Signature signature_of(const Node& definition) {
  Signature signature{Signature::Form::function, definition[0].text};
  for (const Node& parameter : definition[1].children) signature.parameters.push_back({parameter.text, Takes::any});
  return signature;
}

std::optional<std::string> unmet_by(Takes wanted, const Type& argument) {
  using Kind = Type::Kind;
  const auto unless = [&](bool fits, const char* description) {
    return fits || argument.kind == Kind::any ? std::nullopt : std::optional<std::string>(description);
  };
  const Kind given = argument.kind;
  switch (wanted) {
    case Takes::square:
      if (given == Kind::matrix) return unless(!differ(argument.rows, argument.cols), "a square matrix");
      [[fallthrough]];
    case Takes::matrix:
      return unless(given == Kind::matrix, "a matrix");
    case Takes::polynomial:
      return unless(argument.is_scalar(), "a polynomial");
    case Takes::integer:
      return unless(argument.is_scalar(), "an integer");
    case Takes::variable:
      return unless(argument.is_scalar() && given != Kind::number, "a variable");
    case Takes::text:
      return unless(given == Kind::text, "a text");
    case Takes::list:
      return unless(given == Kind::list, "a list");
    case Takes::module:
      return unless(given == Kind::matrix || given == Kind::module || given == Kind::ideal || given == Kind::list ||
                        argument.is_scalar(),
                    "a matrix, a module or an ideal");
    case Takes::any:
    case Takes::expression:
      break;
  }
  return std::nullopt;
}

}  // namespace polymat
