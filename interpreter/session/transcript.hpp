#pragma once

#include <string>

#include "platform/file_system.hpp"
#include "syntax/parse.hpp"

namespace polymat {

/// The statements that succeeded, as a script that gives the same bindings.
class Transcript {
 public:
  void add(const Source& source, const Node& statement, const FileSystem& files);
  std::size_t size() const { return count_; }
  const std::string& script() const { return script_; }

 private:
  std::string script_;
  std::size_t count_ = 0;
};

}  // namespace polymat
