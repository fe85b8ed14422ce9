#include "groebner/f4/lifting.hpp"

#include <algorithm>

#include "matrix/parallel.hpp"
#include "modular/reconstruction.hpp"

namespace polymat::f4 {

namespace {

/// The images of the sources modulo several primes.
struct Images {
  std::vector<std::uint64_t> primes;
  std::vector<Coefficients<std::uint64_t>> residues;

  std::size_t size() const { return primes.size(); }
  void add(std::uint64_t prime, Coefficients<std::uint64_t> image) {
    primes.push_back(prime);
    residues.push_back(std::move(image));
  }
  void forget(Source source) {
    for (auto& image : residues) image[source] = std::vector<std::uint64_t>();
  }
};

/// Empty if more primes are needed.
std::vector<Integer> lift_source(Source source, const Images& images, const Reconstruction& reconstruction,
                                 Context& context) {
  const auto read = [&](std::size_t term, std::vector<std::uint64_t>& residues) {
    context.spend(images.size());
    for (std::size_t i = 0; i < images.size(); ++i) residues[i] = images.residues[i][source][term];
  };
  return reconstruction.numerators(images.residues.front()[source].size(), read).value_or(std::vector<Integer>());
}

Coefficients<std::uint64_t> only_sources(const std::vector<Source>& wanted, Coefficients<std::uint64_t> image) {
  Coefficients<std::uint64_t> kept(image.size());
  for (const Source source : wanted) kept[source] = std::move(image[source]);
  return kept;
}

/// False if the trace fits none of the primes.
bool add_images(const Run& run, const std::vector<Source>& wanted, Primes& primes, Images& images, Context& context) {
  // The size of a batch does not depend on the threads, so neither do the primes in use.
  std::vector<std::uint64_t> batch(2 + images.size() / 12 * 2);
  for (std::uint64_t& prime : batch) prime = primes.next();
  std::uint64_t work = 0;
  for (const MacaulayMatrix& matrix : run.trace())
    work += matrix.term_count() * (1 + matrix.rows.size() / 8) / 8 + matrix.width;
  std::vector<std::optional<Coefficients<std::uint64_t>>> found(batch.size());
  in_parallel(batch.size(), work, context, [&](std::size_t i, Context& own) {
    if (auto image = run.replay(batch[i], own)) found[i] = only_sources(wanted, std::move(*image));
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
  images.add(run.prime(), only_sources(wanted, run.coefficients()));
  while (!wanted.empty()) {
    context.report({"lifting, primes", images.size()});
    if (!add_images(run, wanted, primes, images, context)) return std::nullopt;
    const Reconstruction reconstruction(images.primes);
    // Later sources tend to need more primes. So they are tried in growing groups, up to the first that has a failure.
    for (std::size_t group = 1; !wanted.empty(); group *= 4) {
      const std::size_t count = std::min(group, wanted.size());
      const std::uint64_t work = run.coefficients()[wanted.front()].size() * images.size();
      in_parallel(count, work, context, [&](std::size_t i, Context& own) {
        lifted[wanted[i]] = lift_source(wanted[i], images, reconstruction, own);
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
