#include "export/script_names.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "export/scalars.hpp"
#include "syntax/spelling.hpp"
#include "syntax/words.hpp"

namespace polymat {

ScriptNames::ScriptNames(Format format, Spellings& spellings) : format_(format), spellings_(spellings) {
  for (const std::string& word : words_of(spellings.spell("reserved"), " \n")) taken_.insert(word);
}

void ScriptNames::add_users(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (name == as_word(name) && is_free_for_user(name)) of_user_[name] = *taken_.insert(name).first;
  }
  for (const std::string& name : names) {
    if (of_user_.contains(name)) continue;
    std::string other = as_word(name);
    while (!is_free_for_user(other)) other = spellings_.spell("renamed", {other});
    of_user_[name] = *taken_.insert(other).first;
  }
}

std::string ScriptNames::fresh(const std::string& wanted) {
  const std::string stem = with_own_underscores(wanted);
  // Singular reads F1 as a power of a variable F.
  const auto is_power = [&](const std::string& name) {
    return format_ == Format::singular &&
           std::ranges::any_of(of_user_, [&](const auto& pair) { return pair.second == stem_of(name); });
  };
  std::string name = stem;
  while (!is_free(name) || is_power(name))
    name = with_own_underscores(fmt::format("{}_{}", stem, ++repeats_.try_emplace(stem, 1).first->second));
  return *taken_.insert(name).first;
}

std::string ScriptNames::with_own_underscores(const std::string& name) const {
  return spellings_.has("underscore") ? boost::replace_all_copy(name, "_", spellings_.spell("underscore")) : name;
}

std::string ScriptNames::as_word(const std::string& name) const {
  if (!name.starts_with("sqrt(")) return with_own_underscores(as_identifier(plain_name(name)));
  const std::string radicand = name.substr(name.find('(') + 1, name.find(')') - name.find('(') - 1);
  return "sqrt" + boost::replace_all_copy(boost::replace_all_copy(radicand, "-", "m"), "/", "over");
}

// The tables keep names that look like variables to their own local variables.
bool ScriptNames::is_free(const std::string& name) const {
  if (taken_.contains(name) || (is_reserved(name, format_) && !spellings_.has("lists_all_reserved"))) return false;
  return looks_like_variable(name) || !spellings_.uses(name);
}

// A matrix is local to the proof, and may hide a name of the system. A variable of a ring may not.
bool ScriptNames::is_free_for_user(const std::string& name) const {
  const bool may_be_predefined = spellings_.has("has_many_names") && name.size() > 2 && !looks_like_variable(name) &&
                                 !name.ends_with(spellings_.spell("renamed", {""}));
  return !may_be_predefined && is_free(name);
}

}  // namespace polymat
