#include "numeric/square_root.hpp"

#include "numeric/embedding.hpp"
#include "ring/substitution.hpp"

namespace polymat {

std::optional<Polynomial> square_root(const Polynomial& constant) {
  return square_root(constant, [](const Polynomial& root) {
    Context context;
    const auto [real, imaginary] = Embedding(context).signs(root);
    return real != 0 ? real > 0 : imaginary > 0;
  });
}

Polynomial converted(const Polynomial& p, const Ring& target) { return transfer(p, target, square_root); }

}  // namespace polymat
