#include "engines/groebner/monomials.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/errors.hpp"

namespace polymat {

ModuleMonomial lcm(const ModuleMonomial& a, const ModuleMonomial& b) {
  ModuleMonomial multiple = a;
  for (std::size_t i = 0; i < a.exponents.size(); ++i) multiple.exponents[i] = std::max(a.exponents[i], b.exponents[i]);
  return multiple;
}

MonomialLayout::MonomialLayout(std::vector<std::vector<std::size_t>> blocks, std::vector<std::size_t> column_tiers,
                               std::vector<long> column_shifts)
    : blocks_(std::move(blocks)), column_tiers_(std::move(column_tiers)), column_shifts_(std::move(column_shifts)) {
  column_shifts_.resize(columns());
  std::erase(blocks_, std::vector<std::size_t>());
  if (column_tiers_.size() >= max_degree) {
    throw LimitError(fmt::format("a Gröbner basis takes fewer than {} rows and columns", max_degree));
  }
  for (const auto& block : blocks_) fields_ += block.size();
  words_ = (fields_ + fields_in_word - 1) / fields_in_word;
}

bool MonomialLayout::compares_degrees_first() const {
  return blocks_.size() <= 1 &&
         std::adjacent_find(column_tiers_.begin(), column_tiers_.end(), std::not_equal_to<>()) == column_tiers_.end();
}

void MonomialLayout::refuse_degree() {
  throw LimitError(fmt::format("a Gröbner basis has degree at most {}", max_degree));
}

// The fields, from the most significant: the tier, the blocks, the column. A block with exponents e1, ..., ek is kept
// as the sums e1 + ... + ej for j = k, ..., 1, since these compare as degrevlex does. Field 1 also holds the shift.
void MonomialLayout::pack(const ModuleMonomial& monomial, Word* packed) const {
  std::fill_n(packed, words_, 0);
  const auto put = [&](std::size_t index, unsigned long value) {
    if (value > max_degree) refuse_degree();
    packed[index / fields_in_word] |= Word{value} << bit_of(index);
  };
  put(0, max_degree - column_tiers_[monomial.column]);
  std::size_t end = 1;
  for (const auto& block : blocks_) {
    end += block.size();
    unsigned long total = 0;
    for (std::size_t j = 0; j < block.size(); ++j) {
      total += monomial.exponents[block[j]];
      const std::size_t index = end - 1 - j;
      put(index, total + shift_in_field(index, monomial.column));
    }
  }
  put(end, max_degree - monomial.column);
}

void MonomialLayout::unpack(const Word* packed, ModuleMonomial& monomial) const {
  monomial.exponents.resize(variables());
  monomial.column = column(packed);
  std::size_t end = 1;
  for (const auto& block : blocks_) {
    end += block.size();
    unsigned long before = 0;
    for (std::size_t j = 0; j < block.size(); ++j) {
      const std::size_t index = end - 1 - j;
      const unsigned long total = field(packed, index) - shift_in_field(index, monomial.column);
      monomial.exponents[block[j]] = total - before;
      before = total;
    }
  }
}

}  // namespace polymat
