#pragma once

// The dense algorithms over QQ, from their images modulo primes. docs/one-variable.md has the proofs.

#include <functional>

#include "modular/primes.hpp"
#include "univariate/conversion.hpp"
#include "univariate/fields.hpp"
#include "univariate/forms.hpp"

namespace polymat::univariate {

using ModularAlgorithm = std::function<Image<std::uint64_t>(const WordField&, Rows<std::uint64_t>)>;

/// A matrix over QQ, to be taken modulo one prime after another.
class ModularImages {
 public:
  using PrimeFilter = std::function<bool(std::uint64_t)>;

  /// Each row counts as longer by `excess_bits`.
  ModularImages(const Matrix& A, const Variable& x, PrimeFilter is_usable = {}, double excess_bits = 0);

  /// The product of this many primes is more than twice any coefficient of a minor, once denominators are cleared.
  std::size_t primes_past_minors() const { return primes_past_minors_; }
  /// What clears the denominators of a determinant.
  Integer denominator() const;

  struct Residue {
    std::uint64_t prime;
    Image<std::uint64_t> image;
  };
  /// At the next usable primes that divide no denominator.
  std::vector<Residue> next(std::size_t count, const ModularAlgorithm& algorithm, Context& context);
  std::size_t used() const { return used_; }

 private:
  Rows<std::uint64_t> modulo(const WordField& field, std::uint64_t prime) const;

  std::vector<RationalRow> rows_;
  PrimeFilter is_usable_;
  std::size_t primes_past_minors_;
  std::uint64_t work_;
  std::size_t used_ = 0;
  Primes primes_{Primes::Bits::word};
};

/// Lifts images with the same leads, at least `least` of them, until `accept` takes the rows.
void lift_images(ModularImages& images, std::size_t least, const ModularAlgorithm& algorithm,
                 const std::function<bool(const std::vector<RationalRow>&)>& accept, Context& context);

Polynomial determinant_through_primes(const Matrix& A, const Variable& x, Context& context);

}  // namespace polymat::univariate
