#include "univariate/through_primes.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "matrix/parallel.hpp"
#include "modular/reconstruction.hpp"

namespace polymat::univariate {
namespace {

using Residue = ModularImages::Residue;

/// Of the Euclidean length of the row, with each entry replaced by the sum of the sizes of its coefficients.
double bits_of_length(const Block<Integer>& row) {
  std::vector<Integer> sums(row.width);
  for (std::size_t place = 0; place < row.coefficients.size(); ++place) {
    fmpz* total = sums[place % row.width].get();
    const fmpz* c = row.coefficients[place].get();
    fmpz_sgn(c) < 0 ? fmpz_sub(total, total, c) : fmpz_add(total, total, c);
  }
  Integer square;
  for (const Integer& total : sums) fmpz_addmul(square.get(), total.get(), total.get());
  return row.is_zero() ? 0 : fmpz_dlog(square.get()) / std::log(4.0);
}

std::uint64_t residue_of(const Integer& n, std::uint64_t prime) {
  const fmpz word = *n.get();
  if (COEFF_IS_MPZ(word) || static_cast<std::uint64_t>(std::abs(word)) >= prime) return n.residue(prime);
  return static_cast<std::uint64_t>(word) + (word < 0 ? prime : 0);
}

std::vector<std::uint64_t> primes_of(std::span<const Residue> residues) {
  std::vector<std::uint64_t> primes;
  for (const Residue& residue : residues) primes.push_back(residue.prime);
  return primes;
}

/// A coefficient may vanish at some primes, so a block is as long as its longest image.
std::size_t length_of(std::span<const Residue> residues, std::size_t i, std::size_t part) {
  std::size_t length = 0;
  for (const Residue& residue : residues) length = std::max(length, residue.image.rows[i][part].coefficients.size());
  return length;
}

void read_residues(std::span<const Residue> residues, std::size_t i, std::size_t part, std::size_t place,
                   std::vector<std::uint64_t>& values) {
  for (std::size_t k = 0; k < residues.size(); ++k) {
    const std::vector<std::uint64_t>& terms = residues[k].image.rows[i][part].coefficients;
    values[k] = place < terms.size() ? terms[place] : 0;
  }
}

std::optional<RationalRow> reconstructed_row(const Reconstruction& reconstruction, std::span<const Residue> residues,
                                             std::size_t i) {
  RationalRow row;
  // A first entry 1 comes back as the common denominator.
  std::vector<std::pair<std::size_t, std::size_t>> places(1);
  for (std::size_t part = 0; const auto& block : residues.front().image.rows[i]) {
    row.numerators.push_back({block.width});
    const std::size_t length = length_of(residues, i, part);
    for (std::size_t place = 0; place < length; ++place) places.emplace_back(part, place);
    ++part;
  }
  auto numerators = reconstruction.numerators(places.size(), [&](std::size_t k, std::vector<std::uint64_t>& values) {
    k == 0 ? std::fill(values.begin(), values.end(), 1)
           : read_residues(residues, i, places[k].first, places[k].second, values);
  });
  if (!numerators) return std::nullopt;
  row.denominator = std::move(numerators->front());
  for (std::size_t k = 1; k < places.size(); ++k)
    row.numerators[places[k].first].coefficients.push_back(std::move((*numerators)[k]));
  return row;
}

/// Starts at the row that failed the last time, which is likely to fail again.
std::optional<std::vector<RationalRow>> reconstructed(std::span<const Residue> residues, std::size_t& hardest,
                                                      Context& context) {
  const Reconstruction reconstruction(primes_of(residues));
  std::vector<RationalRow> rows(residues.front().image.rows.size());
  for (std::size_t done = 0; done < rows.size(); ++done) {
    const std::size_t i = (hardest + done) % rows.size();
    context.report({"reconstructing", done, rows.size()});
    auto row = reconstructed_row(reconstruction, residues, i);
    if (!row) {
      hardest = i;
      return std::nullopt;
    }
    for (const Block<Integer>& block : row->numerators) context.spend(block.coefficients.size() * residues.size());
    rows[i] = std::move(*row);
  }
  return rows;
}

}  // namespace

ModularImages::ModularImages(const Matrix& A, const Variable& x, PrimeFilter is_usable, double excess_bits)
    : rows_(rational_rows(A, x)), is_usable_(std::move(is_usable)) {
  constexpr double bits_of_a_prime = 59.9;
  std::vector<double> bits;
  std::uint64_t terms = 0;
  for (const RationalRow& row : rows_) {
    bits.push_back(bits_of_length(row.numerators[0]) + excess_bits);
    terms += row.numerators[0].coefficients.size();
  }
  std::sort(bits.begin(), bits.end(), std::greater<>());
  bits.resize(std::min(A.rows(), A.cols()));
  primes_past_minors_ = static_cast<std::size_t>(std::accumulate(bits.begin(), bits.end(), 1.0) / bits_of_a_prime) + 1;
  work_ = terms * terms / std::max<std::size_t>(A.rows(), 1) / 4;
}

Integer ModularImages::denominator() const {
  Integer product(1);
  for (const RationalRow& row : rows_) product *= row.denominator;
  return product;
}

Rows<std::uint64_t> ModularImages::modulo(const WordField& field, std::uint64_t prime) const {
  Rows<std::uint64_t> images;
  for (const auto& [numerators, denominator] : rows_) {
    Block<std::uint64_t>& block = images.emplace_back().emplace_back(Block<std::uint64_t>{numerators[0].width});
    block.coefficients.reserve(numerators[0].coefficients.size());
    for (const Integer& c : numerators[0].coefficients) block.coefficients.push_back(residue_of(c, prime));
    trim<WordField>(block);
    if (fmpz_is_one(denominator.get()) == 0) scale(field, images.back(), field.inverse(denominator.residue(prime)));
  }
  return images;
}

std::vector<Residue> ModularImages::next(std::size_t count, const ModularAlgorithm& algorithm, Context& context) {
  std::vector<Residue> residues;
  while (residues.size() < count) {
    const std::uint64_t prime = primes_.next();
    const auto is_pole = [&](const RationalRow& row) { return residue_of(row.denominator, prime) == 0; };
    if (std::none_of(rows_.begin(), rows_.end(), is_pole) && (!is_usable_ || is_usable_(prime)))
      residues.push_back({prime, {}});
  }
  in_parallel(count, work_, context, [&](std::size_t k, Context& own) {
    own.report({"working modulo primes", used_ + k});
    const WordField field(residues[k].prime, own);
    residues[k].image = algorithm(field, modulo(field, residues[k].prime));
  });
  used_ += count;
  return residues;
}

void lift_images(ModularImages& images, std::size_t least, const ModularAlgorithm& algorithm,
                 const std::function<bool(const std::vector<RationalRow>&)>& accept, Context& context) {
  std::map<std::vector<std::size_t>, std::vector<Residue>> by_leads;
  std::size_t hardest = 0;
  for (std::size_t count = least;; count = images.used() / 4 + 1) {
    for (Residue& residue : images.next(count, algorithm, context)) {
      if (residue.image.is_unlucky) continue;
      std::vector<Residue>& alike = by_leads[residue.image.leads];
      alike.push_back(std::move(residue));
    }
    std::span<const Residue> most;
    for (const auto& [leads, residues] : by_leads) most = residues.size() > most.size() ? residues : most;
    if (most.size() < least) continue;
    // An unlucky prime may leave the leads alone. The first ones drop out slowly, and so in the end does each of those.
    const auto rows = reconstructed(most.subspan((most.size() - least) / 32), hardest, context);
    context.report({"checking"});
    if (rows && accept(*rows)) return;
  }
}

Polynomial determinant_through_primes(const Matrix& A, const Variable& x, Context& context) {
  // Denominators are cleared by rows, and large ones are often confined to a column.
  ModularImages by_rows(A, x);
  std::optional<ModularImages> by_columns;
  if (by_rows.primes_past_minors() > 4) by_columns.emplace(A.transposed(), x);
  ModularImages& images =
      by_columns && by_columns->primes_past_minors() < by_rows.primes_past_minors() ? *by_columns : by_rows;
  RationalRow result{{{1}}, images.denominator()};
  const auto algorithm = [&](const WordField& field, Rows<std::uint64_t> rows) {
    Row<std::uint64_t> det{determinant_of(field, std::move(rows))};
    scale(field, det, result.denominator.residue(field.prime()));
    return Image<std::uint64_t>{{det}};
  };
  const std::vector<Residue> residues = images.next(images.primes_past_minors(), algorithm, context);
  result.numerators[0].coefficients =
      Reconstruction(primes_of(residues)).integers(length_of(residues, 0, 0), [&](std::size_t place, auto& values) {
        read_residues(residues, 0, 0, place, values);
      });
  return entries_of(result, x).front();
}

}  // namespace polymat::univariate
