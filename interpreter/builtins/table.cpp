#include "builtins/table.hpp"

#include <map>

#include "base/text.hpp"
#include "syntax/diagnostic.hpp"

namespace polymat {
namespace {

const Builtin* find(const std::string& name, bool command) {
  static const auto by_name = [] {
    std::map<std::pair<std::string, bool>, const Builtin*> all;
    for (const BuiltinGroup& group : builtin_groups()) {
      for (const Builtin& builtin : group) all.emplace(std::pair(builtin.name, builtin.is_command()), &builtin);
    }
    return all;
  }();
  const auto found = by_name.find({name, command});
  return found == by_name.end() ? nullptr : found->second;
}

}  // namespace

const std::vector<BuiltinGroup>& builtin_groups() {
  static const std::vector<BuiltinGroup> groups{
      commands_table(), factors_table(),     matrices_table(), minors_table(),  modules_table(), homology_table(),
      filters_table(),  polynomials_table(), control_table(),  numbers_table(), files_table(),   values_table()};
  return groups;
}

const Builtin* find_builtin(const std::string& name) { return find(name, false); }

const Builtin& command_of(const Node& command) {
  if (const Builtin* found = find(command.text, true)) return *found;
  const std::string verb = command.text.substr(0, command.text.find(' '));
  std::vector<std::string> forms;
  for (const Builtin& builtin : commands_table()) {
    if (builtin.is_command() && builtin.name.starts_with(verb)) forms.push_back("'" + builtin.usage() + "'");
  }
  throw ScriptError(command.span, "this is no form of '" + verb + "'", "the forms are " + join(forms, ", "));
}

}  // namespace polymat
