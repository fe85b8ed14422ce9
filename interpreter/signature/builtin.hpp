#pragma once

#include "signature/signature.hpp"
#include "signature/yield.hpp"

namespace polymat {

class Call;
class Value;

/// A row of the table in builtins/.
struct Builtin : Signature {
  Yield yields;
  const char* doc;
  /// A script that runs by itself.
  const char* example;
  Value (*run)(const Call&);
  /// Whether integer input would get another answer over the integers. A verdict says so in its reason instead.
  bool depends_on_units = false;

  bool has_verdict() const { return yields.kind == Type::Kind::result; }
};

}  // namespace polymat
