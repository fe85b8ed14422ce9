#pragma once

// Between the installed types and the working ones, which have the same names in the enclosing namespace. This header
// is not installed.

#include "api/matrix.hpp"
#include "matrix/matrix.hpp"

namespace polymat::api {

/// A handle holds its working value with no type, which an installed header could not name.
struct Handles {
  template <class Handle, class Working>
  static Handle around(Working value) {
    return Handle(std::shared_ptr<const void>(std::make_shared<const Working>(std::move(value))));
  }
  template <class Working, class Handle>
  static const Working& inside(const Handle& handle) {
    return *static_cast<const Working*>(handle.working_.get());
  }
};

inline const polymat::Ring& working(const Ring& ring) { return Handles::inside<polymat::Ring>(ring); }
inline const polymat::Polynomial& working(const Polynomial& p) { return Handles::inside<polymat::Polynomial>(p); }
polymat::Matrix working(const Matrix& A);
template <class Handle>
auto working(const std::vector<Handle>& all) {
  std::vector<std::decay_t<decltype(working(all.front()))>> converted;
  for (const Handle& one : all) converted.push_back(working(one));
  return converted;
}

inline Ring installed(polymat::Ring ring) { return Handles::around<Ring>(std::move(ring)); }
inline Polynomial installed(polymat::Polynomial p) { return Handles::around<Polynomial>(std::move(p)); }
Matrix installed(const polymat::Matrix& A);

template <class Working>
auto installed(const std::vector<Working>& all) {
  std::vector<decltype(installed(all.front()))> converted;
  for (const Working& one : all) converted.push_back(installed(one));
  return converted;
}
template <class Working>
auto installed(const std::optional<Working>& one) {
  return one ? std::optional(installed(*one)) : std::nullopt;
}

/// The working types trust their callers with indices. Throws MathError unless index < count.
std::size_t checked_index(std::size_t index, std::size_t count, const char* noun);

}  // namespace polymat::api
