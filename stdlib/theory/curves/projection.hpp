#pragma once

#include <optional>

#include "theory/curves/cover.hpp"

namespace polymat {

/// A change of two variables after which a curve is finite over the line of T.
class Projection {
 public:
  /// The curve is square-free, and holds no other variables. Nothing if its rank would be very large.
  static std::optional<Projection> of(const Polynomial& curve, const Indices& variables);

  const Cover& cover() const { return cover_; }
  /// From the ring of the curve to that of the cover, up to a unit, and back.
  Polynomial entered(const Polynomial& p) const;
  Polynomial left(const Polynomial& element) const;

 private:
  struct Change {
    std::size_t x;
    std::size_t y;
    /// The images of x.
    Polynomial forth;
    Polynomial back;
  };
  static std::vector<Change> changes(const Polynomial& curve, const Indices& variables);
  Projection(Change change, const Polynomial& changed_curve);

  Change change_;
  Cover cover_;
};

}  // namespace polymat
