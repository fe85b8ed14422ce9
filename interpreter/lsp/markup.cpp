#include "lsp/markup.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <boost/json/value.hpp>
#include <sstream>

namespace polymat::lsp {
namespace {

/// Undoes the three marks that the features use: fences, backticks and escaped stars.
std::string without_marks(const std::string& markdown) {
  std::istringstream lines(markdown);
  std::string plain;
  bool in_fence = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_fence = !in_fence;
      continue;
    }
    if (!in_fence) {
      std::erase(line, '`');
      boost::replace_all(line, "\\*", "*");
    }
    plain += line + "\n";
  }
  return plain.substr(0, plain.find_last_not_of('\n') + 1);
}

}  // namespace

boost::json::object markup_content(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return {{"kind", "markdown"}, {"value", markdown}};
  return {{"kind", "plaintext"}, {"value", without_marks(markdown)}};
}

boost::json::value documentation(const std::string& markdown, Markup wanted) {
  if (wanted == Markup::markdown) return markup_content(markdown, wanted);
  return boost::json::string(without_marks(markdown));
}

}  // namespace polymat::lsp
