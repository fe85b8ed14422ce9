#include "signature/builtin.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "base/text.hpp"
#include "signature/problems.hpp"

namespace polymat {
namespace {

/// Rewrites each "<name: kind>" of a command's signature.
std::string rewrite_command(const std::string& signature, bool keep_operands) {
  std::string text;
  for (std::size_t at = 0; at < signature.size(); ++at) {
    if (signature[at] != '<') {
      text += signature[at];
      continue;
    }
    if (keep_operands) {
      text += signature.substr(at + 1, signature.find(':', at) - at - 1);
    } else {
      text.pop_back();
    }
    at = signature.find('>', at);
  }
  return text;
}

}  // namespace

bool Builtin::is_command() const { return std::strchr(signature, '<') != nullptr; }
bool Builtin::is_constant() const { return std::strpbrk(signature, "(<") == nullptr; }

std::string Builtin::name() const {
  return is_command() ? rewrite_command(signature, false) : std::string(signature, std::strcspn(signature, "("));
}

std::string Builtin::usage() const {
  if (is_command() || is_constant()) return rewrite_command(signature, true);
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters()) {
    names.push_back(parameter.optional ? "[" + parameter.name + "]" : parameter.name);
    if (parameter.repeats) names.emplace_back("...");
  }
  return name() + "(" + join(names, ", ") + ")";
}

std::vector<Parameter> Builtin::parameters() const {
  const std::string_view text = signature;
  std::vector<Parameter> all;
  for (std::size_t colon = text.find(':'); colon != std::string::npos; colon = text.find(':', colon + 1)) {
    const std::size_t start = text.find_last_of("(< ", colon) + 1;
    const std::size_t end = text.find_first_of(",)>?.", colon);
    all.push_back({std::string(text.substr(start, colon - start)), std::string(text.substr(colon + 2, end - colon - 2)),
                   text[end] == '?', text[end] == '.'});
  }
  return all;
}

void Builtin::require_argument_count(Span call, std::size_t given) const {
  const std::vector<Parameter> all = parameters();
  const auto least =
      static_cast<std::size_t>(std::count_if(all.begin(), all.end(), [](const Parameter& p) { return !p.optional; }));
  const std::size_t most = !all.empty() && all.back().repeats ? std::numeric_limits<std::size_t>::max() : all.size();
  if (given < least || given > most) throw ScriptError(wrong_argument_count(call, usage(), least, most, given));
}

std::string usage_of(const Node& definition) {
  std::vector<std::string> names;
  for (const Node& parameter : definition[1].children) names.push_back(parameter.text);
  return definition[0].text + "(" + join(names, ", ") + ")";
}

}  // namespace polymat
