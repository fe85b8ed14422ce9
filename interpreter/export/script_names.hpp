#pragma once

// The names of a certificate: first the user's, which are kept where the system allows it, and then those of matrices.

#include <set>

#include "export/spellings.hpp"
#include "formats/format.hpp"

namespace polymat {

class ScriptNames {
 public:
  ScriptNames(Format format, Spellings& spellings);

  void add_users(const std::vector<std::string>& names);
  const std::string& of_user(const std::string& name) const { return of_user_.at(name); }
  /// From a name such as U_inverse.
  std::string fresh(const std::string& wanted);

 private:
  std::string with_own_underscores(const std::string& name) const;
  std::string as_word(const std::string& name) const;
  bool is_free(const std::string& name) const;
  bool is_free_for_user(const std::string& name) const;

  Format format_;
  Spellings& spellings_;
  std::map<std::string, std::string> of_user_;
  std::set<std::string> taken_;
  std::map<std::string, int> repeats_;
};

}  // namespace polymat
