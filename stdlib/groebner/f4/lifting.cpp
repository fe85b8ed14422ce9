#include "groebner/f4/lifting.hpp"

#include <algorithm>
#include <atomic>

#include "matrix/parallel.hpp"

namespace polymat::f4 {

namespace {

/// The images of the sources modulo several primes.
class Images {
 public:
  std::size_t size() const { return primes_.size(); }

  void add(std::uint64_t prime, Coefficients<std::uint64_t> image) {
    primes_.push_back(prime);
    images_.push_back(std::move(image));
  }

  /// Must follow `add`. Primes go in pairs, as two fit in a word.
  void prepare() {
    modulus_ = Integer(1);
    for (const std::uint64_t prime : primes_) fmpz_mul_ui(modulus_.get(), modulus_.get(), prime);
    weights_.assign((size() + 1) / 2, {});
    inverses_.clear();
    for (std::size_t i = 0; i < size(); i += 2) {
      const std::uint64_t both = primes_[i] * (i + 1 < size() ? primes_[i + 1] : 1);
      fmpz* weight = weights_[i / 2].get();
      fmpz_divexact_ui(weight, modulus_.get(), both);
      fmpz_mul_ui(weight, weight, n_invmod(fmpz_fdiv_ui(weight, both), both));
      if (i + 1 < size()) inverses_.push_back(n_invmod(primes_[i] % primes_[i + 1], primes_[i + 1]));
    }
  }

  /// The coefficients of a row share most of their denominator, so few of them need a reconstruction.
  std::optional<std::vector<Integer>> reconstruct(Source source, Context& context) const {
    constexpr flint_bitcnt_t margin = 24;
    const flint_bitcnt_t room = fmpz_bits(modulus_.get()) - margin;
    std::vector<Integer> row(images_.front()[source].size());
    Integer denominator(1);
    std::vector<std::uint64_t> scales(size(), 1);
    // The last terms tend to be the largest, and so to fail first.
    for (std::size_t term = row.size(); term-- > 0;) {
      context.spend(size());
      fmpz* value = row[term].get();
      combine(source, term, scales, value);
      if (fmpz_bits(value) <= room) continue;
      Integer numerator;
      Integer extra;
      fmpz_mod(value, value, modulus_.get());
      if (_fmpq_reconstruct_fmpz(numerator.get(), extra.get(), value, modulus_.get()) == 0) return std::nullopt;
      fmpz_mul(denominator.get(), denominator.get(), extra.get());
      if (fmpz_bits(numerator.get()) + fmpz_bits(extra.get()) > room || fmpz_bits(denominator.get()) > room)
        return std::nullopt;
      row[term] = std::move(numerator);
      for (std::size_t later = term + 1; later < row.size(); ++later) Integers::multiply(row[later], extra);
      for (std::size_t i = 0; i < size(); ++i) scales[i] = fmpz_fdiv_ui(denominator.get(), primes_[i]);
    }
    if (scales.front() == 0) return std::nullopt;
    return row;
  }

  void forget(Source source) {
    for (auto& image : images_) image[source] = std::vector<std::uint64_t>();
  }

 private:
  /// The integer of least size with the residues of one term, each times its scale.
  void combine(Source source, std::size_t term, const std::vector<std::uint64_t>& scales, fmpz* value) const {
    const auto residue = [&](std::size_t i) { return images_[i][source][term] * scales[i] % primes_[i]; };
    for (std::size_t i = 0; i < size(); i += 2) {
      std::uint64_t both = residue(i);
      if (i + 1 < size())
        both += (residue(i + 1) + 2 * primes_[i + 1] - both) * inverses_[i / 2] % primes_[i + 1] * primes_[i];
      fmpz_addmul_ui(value, weights_[i / 2].get(), both);
    }
    fmpz_smod(value, value, modulus_.get());
  }

  std::vector<std::uint64_t> primes_;
  std::vector<Coefficients<std::uint64_t>> images_;
  Integer modulus_;
  std::vector<Integer> weights_;
  std::vector<std::uint64_t> inverses_;
};

Coefficients<std::uint64_t> only(const std::vector<Source>& wanted, Coefficients<std::uint64_t> image) {
  Coefficients<std::uint64_t> kept(image.size());
  for (const Source source : wanted) kept[source] = std::move(image[source]);
  return kept;
}

/// False if the trace fits none of the primes.
bool add_images(const Run& run, const std::vector<Source>& wanted, Primes& primes, Images& images, Context& context) {
  // An even number that does not depend on the threads, so that neither do the primes in use.
  std::vector<std::uint64_t> batch(2 + images.size() / 12 * 2);
  for (std::uint64_t& prime : batch) prime = primes.next();
  std::uint64_t work = 0;
  for (const MacaulayMatrix& matrix : run.trace())
    work += matrix.term_count() * (1 + matrix.rows.size() / 8) / 8 + matrix.width;
  std::vector<std::optional<Coefficients<std::uint64_t>>> found(batch.size());
  in_parallel(batch.size(), work, context, [&](std::size_t i, Context& own) {
    if (auto image = run.replay(batch[i], own)) found[i] = only(wanted, std::move(*image));
  });
  const std::size_t before = images.size();
  for (std::size_t i = 0; i < batch.size(); ++i) {
    if (found[i]) images.add(batch[i], std::move(*found[i]));
  }
  return images.size() > before;
}

}  // namespace

std::optional<Coefficients<Integer>> lift_to_integers(const Run& run, std::vector<Source> wanted, Primes& primes,
                                                      Context& context) {
  Coefficients<Integer> lifted(run.coefficients().size());
  Images images;
  images.add(run.prime(), only(wanted, run.coefficients()));
  while (!wanted.empty()) {
    context.report({"lifting, primes", images.size()});
    if (!add_images(run, wanted, primes, images, context)) return std::nullopt;
    images.prepare();
    // Later sources tend to need more primes. So they are tried in growing groups, up to the first that has a failure.
    for (std::size_t group = 1; !wanted.empty(); group *= 4) {
      const std::size_t count = std::min(group, wanted.size());
      const std::uint64_t work = run.coefficients()[wanted.front()].size() * images.size();
      in_parallel(count, work, context, [&](std::size_t i, Context& own) {
        lifted[wanted[i]] = images.reconstruct(wanted[i], own).value_or(std::vector<Integer>());
      });
      const std::size_t done = std::erase_if(wanted, [&](Source source) {
        if (!lifted[source].empty()) images.forget(source);
        return !lifted[source].empty();
      });
      if (done < count) break;
    }
  }
  return lifted;
}

}  // namespace polymat::f4
